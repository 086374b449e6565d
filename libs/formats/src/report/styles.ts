export const REPORT_STYLES = `
@page { margin: 12mm; }
* { box-sizing: border-box; }
body { max-width: 1000px; margin: 0 auto; padding: 20px; background: var(--wash); color: var(--ink);
  font: 14px/1.4 Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif; print-color-adjust: exact; }
h1, h2, h3, p { margin: 0; }
h1 { font-size: 2em; letter-spacing: -0.02em; overflow-wrap: anywhere; }
h2 { margin: 1.8em 0 0.5em; font-size: 1.2em; break-after: avoid; }
h3 small, summary small { margin-left: 0.8em; color: var(--muted); font-size: 0.9em; font-weight: 400; }
tr, figure, .row, .turn { break-inside: avoid; }
.kicker { color: var(--muted); font-size: 0.85em; font-weight: 600; letter-spacing: 0.04em; }
.muted { color: var(--muted); }

.choose { margin-right: 8px; color: var(--muted); }
input { position: absolute; opacity: 0; }
label { display: inline-block; margin: 0 6px 6px 0; padding: 4px 12px; border: 1px solid var(--line); border-radius: 16px; background: var(--paper); cursor: pointer; }
:checked + label { border-color: var(--loaded); background: var(--loaded); color: var(--paper); }
:focus-visible + label { outline: 2px solid var(--loaded); outline-offset: 2px; }
#show-overview:checked ~ :is(.sheets, .feeds), :is(#show-sheets, #show-changed):checked ~ :is(.overview, .feeds),
#show-changed:checked ~ .sheets > :not(.changed), #show-feeds:checked ~ :is(.overview, .sheets),
[id^='show-depot']:checked ~ div { display: none; }

.overview, .sheet { margin-top: 14px; padding: 36px 40px; border: 1px solid var(--line); border-radius: 8px; background: var(--paper); }
.overview .figures { margin: 1.6em 0; }
.overview .figures .value { font-size: 1.7em; }
.complete { color: var(--loading); font-weight: 600; }
summary { margin-top: 10px; font-weight: 600; cursor: pointer; break-after: avoid; }
.row { display: grid; grid-template-columns: 6em 1fr; align-items: center; color: inherit; font-size: 12px; text-decoration: none; }
.named .row { grid-template-columns: 19em 1fr; }
.row > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
table + .muted { margin-top: 0.6em; }
.row .bar { height: 20px; }
#show-overview:checked ~ .overview .row { pointer-events: none; }
a.row:hover { background: var(--wash); }
.turn { margin-top: 1.4em; }
.turn h3 { font-size: 1em; }
.turn table { table-layout: fixed; }

.sheet { font-size: 10pt; line-height: 1.25; }
.sheet header { display: grid; grid-template-columns: minmax(0, 1fr) 205pt; gap: 16pt; margin-bottom: 10pt; }
.sheet header > div { display: flex; flex-direction: column; gap: 3pt; }
.sheet header p, .sheet h3 { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.sheet h3 { font-size: 22pt; }
.sheet dl { display: flex; justify-content: space-between; margin: 8pt 0 auto; }
.sheet dt, .blanks { color: var(--muted); font-size: 8.5pt; }
.sheet dd { margin: 0; font-size: 16pt; font-weight: 600; }
.sheet .map { border: 1px solid var(--line); border-radius: 4px; }
.blanks { display: flex; gap: 10pt; }
.blanks span { flex: 1; border-bottom: 1px solid var(--ink); }
.blanks > :first-child { flex: 1.6; }
.blanks b { color: var(--ink); font-size: 10pt; }
.blanks span { min-width: 0; overflow: hidden; text-overflow: ellipsis; }
.blanks span:has(b) { flex-basis: auto; }
.sheet .change { margin-bottom: 10pt; padding: 5pt 8pt; border: 1pt solid var(--ink); border-radius: 4px; overflow-wrap: anywhere; }
.feed table { margin-top: 12pt; }
.sheet th, .sheet td { padding: 0.22em 0.5em; }
.sheet .trips td:is(:nth-child(2), :nth-child(3)) { overflow-wrap: anywhere; }
.sheet table:not(.trips) td:first-child { overflow-wrap: anywhere; }
.sheet:not(.feed) table:not(.trips) td + td { white-space: pre; }
.sheet .trips tr > :nth-child(7) { width: 13%; border-left: 1px solid var(--line); }
.sheet :is(table, ol) + table { margin-top: 1.4em; }
.long ul, .long ol { margin: 0; padding: 0; list-style: none; font-variant-numeric: tabular-nums; column-gap: 1em; }
.long ul { columns: 2; overflow-wrap: anywhere; }
.long ul li { display: flex; }
.long li { break-inside: avoid; }
.long p { margin: 0.8em 0; padding-top: 0.6em; border-top: 1px solid var(--line); color: var(--muted); }
.long ol { column-rule: 1px solid var(--line); white-space: nowrap; }
.long b { display: inline-block; flex: none; min-width: 1.9em; }
.long ol b { text-align: center; }
.long span { display: inline-block; min-width: 1.9em; color: var(--muted); text-align: right; }
.long .pause { background: var(--break); font-weight: 600; }

@media screen {
  /* Thousands of sheets open quickly when only those in sight are laid out. */
  .sheet { content-visibility: auto; contain-intrinsic-size: auto 760px; }
}
@media print {
  body { max-width: none; padding: 0; background: none; font-size: 9pt; }
  .choose, input, label { display: none; }
  .overview, .sheet { margin: 0; padding: 0; border: 0; }
  .overview section:has(> table) { break-inside: avoid; }
  .sheet { break-before: page; }
}
`;

/** Shows one depot's sheets when its button is chosen. */
export const depotChoiceStyles = (depots: number): string =>
  Array.from(
    { length: depots },
    (_, index) => `#show-depot-${index}:checked ~ #depot-${index} { display: block; }\n`,
  ).join('');
