/** How the drawings of this folder look, in the report and on the page alike. */
export const VIEW_STYLES = `
:root {
  --ink: #16222e; --muted: #566573; --line: #dde3e8; --wash: #f4f6f8; --paper: #fff;
  --loaded: #1c5d99; --empty: #c9741a; --zero: #6f7c88; --loading: #1d8560; --unloading: #33424f;
  --wait: #c2362b; --break: #c9bfe8;
}

.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5em, 1fr)); margin: 0; }
.figures > div { display: grid; grid-row: span 3; grid-template-rows: subgrid; padding: 0 0.4em 0 1.2em; border-left: 1px solid var(--line); }
.figures > :first-child { padding-left: 0; border: 0; }
.figures dt, .figures .note { color: var(--muted); font-size: 0.9em; }
.figures dt { align-self: end; font-weight: 500; }
.figures dd { margin: 0; }
.figures .value { font-size: 1.9em; font-weight: 650; line-height: 1.3; letter-spacing: -0.02em; white-space: nowrap; }

.table { width: 100%; border-collapse: collapse; }
.table .n, .trips b { font-variant-numeric: tabular-nums; }
.table th { color: var(--muted); font-size: 0.88em; font-weight: 500; text-align: left; }
.table th, .table td { padding: 0.4em 0.6em; border-bottom: 1px solid var(--line); vertical-align: top; }
.table td { overflow-wrap: break-word; }
.table b { font-weight: 600; }
.table td:first-child:has(small) { width: 24%; }
.table small { display: block; color: var(--muted); font-size: 0.93em; }
.table .n, .trips tr > :nth-child(5), .trips tr > :nth-child(6) { text-align: right; white-space: nowrap; }
.trips td:first-child { width: 1%; color: var(--muted); }
.trips i { color: var(--muted); font-size: 0.85em; font-style: normal; }
.trips .yard { background: var(--wash); }
.trips .pause { background: #f1eefa; }
.trips .wash { background: #e6f6fa; }
.table .done, .table .done b { color: var(--muted); font-weight: 400; }
.table .done td:first-child { white-space: nowrap; }

.legend { display: flex; flex-wrap: wrap; gap: 2px 12px; margin: 0; padding: 0; color: var(--muted); font-size: 12px; list-style: none; }
.legend li, .legend label { display: flex; align-items: center; gap: 5px; }
.legend .map { height: 16px; }
.legend .bar { width: 14px; height: 24px; }

.map { display: block; }
.map .base { fill: none; stroke-linecap: round; stroke-linejoin: round; }
.base .land { fill: #f7f6f1; }
.base .wood { fill: #e0ebd8; }
.base .built-up { fill: #ebe8e3; }
.base .water { fill: #c6dfee; }
.base .river { stroke: #c6dfee; stroke-width: 2; }
.base .railway { stroke: #b4b4b8; stroke-dasharray: 5 3; stroke-linecap: butt; }
.base .track { stroke: #d9d5cc; stroke-width: 0.7; }
.base .street { stroke: #d2cec5; stroke-width: 0.9; }
.base .road { stroke: #c6c1b6; stroke-width: 1.3; }
.base .main-road { stroke: #c4bba8; stroke-width: 2; }
.base .motorway { stroke: #c9b796; stroke-width: 2.8; }
.map .leg { fill: none; stroke-linejoin: round; }
.map .leg.loaded { stroke: var(--loaded); stroke-linecap: round; }
.map .leg.empty { stroke: var(--empty); stroke-dasharray: 6 4; }
.map .leg.zero { stroke: var(--zero); stroke-dasharray: 0.1 4.5; stroke-linecap: round; }
.map.crowded .leg.loaded { stroke-opacity: 0.5; }
.map.crowded .leg.empty { stroke-opacity: 0.7; }
.map.crowded .site { stroke-width: 0.7; }
.map .arrow.loaded { fill: var(--loaded); }
.map .arrow.empty { fill: var(--empty); }
.map .arrow.zero { fill: var(--zero); }
.map .site { stroke: var(--paper); stroke-width: 1.2; stroke-linejoin: round; }
.map .depot { fill: var(--ink); }
.map .loading, .map .transfer { fill: var(--loading); }
.map .unloading { fill: var(--paper); stroke: var(--unloading); }
.map text { fill: var(--ink); font-size: 11px; font-weight: 550; stroke: var(--paper); stroke-width: 3; stroke-linejoin: round; paint-order: stroke; }
.map .before { text-anchor: end; }
.map .centred { text-anchor: middle; }
.map .place { fill: #6a6f66; font-style: italic; font-weight: 400; stroke-width: 2.5; }
.map .credit { fill: var(--muted); font-size: 8px; font-weight: 400; text-anchor: end; }
.still { margin: 0; }
.still > .map { border: 1px solid var(--line); border-radius: 6px; }
.still figcaption { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 4px 16px; margin-top: 6px; color: var(--muted); font-size: 12px; }

.axis { display: block; width: 100%; height: 20px; overflow: visible; }
.axis text { fill: var(--muted); font-size: 11px; text-anchor: middle; }
.bar { display: block; width: 100%; height: 28px; }
.bar path { fill: none; }
.bar .hour, .bar .zero, .bar .wait { vector-effect: non-scaling-stroke; }
.bar .hour { stroke: var(--line); }
.bar .loaded { stroke: var(--loaded); stroke-width: 8; stroke-opacity: 0.66; }
.bar .empty { stroke: var(--empty); stroke-width: 2; }
.bar .zero { stroke: var(--zero); stroke-width: 2; stroke-dasharray: 2 2; }
.bar .load { stroke: var(--loading); stroke-width: 13; }
.bar .unload { stroke: var(--unloading); stroke-width: 13; }
.bar .wait { stroke: var(--wait); stroke-width: 9; stroke-dasharray: 1.5 1.5; }
.bar .break { stroke: var(--break); stroke-width: 17; }
.bar .wash { stroke: #3fb6d3; stroke-width: 17; }
.bar .closed { stroke: var(--wait); stroke-width: 17; stroke-opacity: 0.3; }
.bar .driven { stroke: var(--zero); stroke-width: 8; stroke-opacity: 0.3; }
`;
