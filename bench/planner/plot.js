const [WIDTH, HEIGHT] = [760, 400];
const AREA = { left: 56, right: 620, top: 20, bottom: 350 };
const SECONDS = [0.5, 1, 2, 5, 10, 20, 50, 100, 300];
const GAP_STEP = 5;
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#8a6d00', '#333333'];

const text = (x, y, words, more = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${words}</text>`;
const rule = (x1, y1, x2, y2) =>
  `<path d="M${x1.toFixed(1)} ${y1.toFixed(1)}L${x2.toFixed(1)} ${y2.toFixed(1)}" stroke="#e2e2e2"/>`;

/** An SVG chart of each run's cost against time, in percent above the bound that it ended with. */
export function plotOf(runs) {
  const gapOf = (run, cost) => 100 * (cost / run.lowerBound - 1);
  const topGap =
    GAP_STEP * Math.ceil(Math.max(...runs.map((run) => gapOf(run, run.curve[0].cost))) / GAP_STEP);
  const [first, last] = [SECONDS[0], SECONDS.at(-1)];
  const x = (seconds) =>
    AREA.left +
    ((AREA.right - AREA.left) * Math.log(Math.max(first, seconds) / first)) / Math.log(last / first);
  const y = (gap) => AREA.bottom - ((AREA.bottom - AREA.top) * gap) / topGap;
  const gaps = Array.from({ length: topGap / GAP_STEP + 1 }, (_, step) => step * GAP_STEP);
  const lines = runs.flatMap((run, index) => {
    const steps = run.curve.map(({ seconds, cost }, step) => {
      const [across, down] = [x(seconds), y(gapOf(run, cost))].map((place) => place.toFixed(1));
      return step === 0 ? `M${across} ${down}` : `H${across}V${down}`;
    });
    const colour = COLOURS[index % COLOURS.length];
    const label = `${run.day}: ${gapOf(run, run.curve.at(-1).cost).toFixed(1)}%`;
    return [
      `<path d="${steps.join('')}H${x(run.seconds).toFixed(1)}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      text(AREA.right + 16, AREA.top + 12 + 22 * index, label, `fill="${colour}" font-weight="bold"`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    '<title>Cost above the proven bound, against time</title>',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    ...gaps.map(
      (gap) =>
        rule(AREA.left, y(gap), AREA.right, y(gap)) +
        text(AREA.left - 8, y(gap) + 4, `${gap}%`, 'text-anchor="end"'),
    ),
    ...SECONDS.map(
      (at) =>
        rule(x(at), AREA.top, x(at), AREA.bottom) +
        text(x(at), AREA.bottom + 18, `${at} s`, 'text-anchor="middle"'),
    ),
    text(
      (AREA.left + AREA.right) / 2,
      HEIGHT - 10,
      'Cost above the proven bound, against time since the start of the process',
      'text-anchor="middle"',
    ),
    ...lines,
    '</svg>\n',
  ].join('\n');
}
