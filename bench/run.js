// Plans the benchmark days, has the referee judge every plan, and prints the tables of docs/benchmarks.md.
//   npm run bench -- [DAY...] [--seeds N] [--vroom BINARY] [--only-vroom] [--plot FILE.svg] [--shared DIR]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { CASES, TEXTBOOK_DAYS, VROOM_CASES } from './planner/cases.js';
import { plotOf } from './planner/plot.js';
import { planWithVroom } from './planner/vroom.js';

const { values: flags, positionals: only } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '3' },
    vroom: { type: 'string' },
    'only-vroom': { type: 'boolean' },
    plot: { type: 'string' },
    shared: { type: 'string', default: process.env.RINGHAUL_SHARED ?? '../shared' },
  },
});
const { checkPlan } = await import(pathToFileURL(resolve(flags.shared, 'tools/check-plan.mjs')).href);
const folder = mkdtempSync(join(tmpdir(), 'ringhaul-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const chosen = (cases) => cases.filter(({ day }) => only.length === 0 || only.includes(basename(day)));
const figure = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const trucksAndCost = ({ trucks, cost }) => `${figure(trucks)}, ${figure(cost)}`;

function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => '---'));
}

/** The lowest and highest of a figure over the runs. */
function range(runs, valueOf, digits) {
  const values = runs.map(valueOf);
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => figure(value, digits)))].join(
    ' to ',
  );
}

/** The referee's figures. A fault, or a load left behind, fails the benchmark. */
function judge(label, request, plan, options) {
  const { faults, figures } = checkPlan(request, plan, options);
  if (figures.unassignedTonnes > 0) faults.push(`${figures.unassignedTonnes} t stay behind`);
  for (const fault of faults.slice(0, 5)) console.error(`${label}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  return figures;
}

function run({ day, rules, options, sourcing = 'nearest' }, seed = 1) {
  const given = readJson(join(flags.shared, 'days', `${day}.json`));
  const request = { ...given, rules: { ...given.rules, ...rules, sourcing }, options: { ...options, seed } };
  const [dayPath, planPath] = ['day.json', 'plan.json'].map((name) => join(folder, name));
  writeFileSync(dayPath, JSON.stringify(request));
  const script = fileURLToPath(new URL('./planner/plan-once.js', import.meta.url));
  const startedAt = performance.now();
  const measured = JSON.parse(execFileSync(process.execPath, [script, dayPath, planPath]));
  const seconds = (performance.now() - startedAt) / 1000;
  const plan = readJson(planPath);
  const { lowerBound, comparison, flows } = plan;
  return { day, request, flows, seconds, lowerBound, comparison, ...measured, ...judge(day, request, plan) };
}

function benchOptimal() {
  heading(
    'Day',
    'Limit',
    'Textbook: trucks, cost',
    'Trucks',
    'Cost',
    'Km',
    'Bound',
    'Gap, %',
    'Seconds',
    'Peak MB',
  );
  const plotted = [];
  for (const each of chosen(CASES)) {
    const runs = Array.from({ length: each.slow ? 1 : Number(flags.seeds) }, (_, index) =>
      run(each, index + 1),
    );
    if (each.plot) plotted.push(runs[0]);
    row(
      `\`${basename(each.day)}\`${each.rules ? ', no link limit or floor' : ''}${each.sourcing ? ', best sources' : ''}`,
      `${each.options.timeLimitSec} s`,
      trucksAndCost(runs[0].comparison.textbook),
      range(runs, ({ trucks }) => trucks),
      range(runs, ({ cost }) => cost),
      figure(Math.max(...runs.map(({ loadedKm, emptyKm, zeroKm }) => loadedKm + emptyKm + zeroKm))),
      figure(Math.min(...runs.map(({ lowerBound }) => lowerBound))),
      range(runs, ({ cost, lowerBound }) => 100 * (cost / lowerBound - 1), 1),
      figure(Math.max(...runs.map(({ seconds }) => seconds)), 1),
      figure(Math.max(...runs.map(({ megabytes }) => megabytes))),
    );
  }
  if (flags.plot) writeFileSync(flags.plot, plotOf(plotted));
}

function benchTextbook() {
  heading('Day, by `textbook`', 'Trucks, cost', 'Seconds', 'Peak MB');
  for (const each of chosen(TEXTBOOK_DAYS.map((day) => ({ day, options: { method: 'textbook' } })))) {
    const result = run(each);
    row(`\`${each.day}\``, trucksAndCost(result), figure(result.seconds, 1), figure(result.megabytes));
  }
}

function benchVroom() {
  heading(
    'Day',
    'VROOM: trucks, cost',
    'Seconds',
    'Ringhaul: trucks, cost',
    'Seconds',
    'Bound',
    'Cost against VROOM',
  );
  for (const each of chosen(VROOM_CASES)) {
    const ours = run(each);
    const { plan, seconds } = planWithVroom(flags.vroom, ours.request, ours.flows, folder);
    const theirs = judge(`${each.day} by VROOM`, ours.request, plan, { drivingOnly: true });
    const sides = [trucksAndCost(theirs), figure(seconds, 1), trucksAndCost(ours), figure(ours.seconds, 1)];
    row(
      `\`${basename(each.day)}\``,
      ...sides,
      figure(ours.lowerBound),
      `${figure(100 * (ours.cost / theirs.cost - 1), 1)}%`,
    );
  }
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`);
if (!flags['only-vroom']) {
  benchOptimal();
  benchTextbook();
}
if (flags.vroom) benchVroom();
