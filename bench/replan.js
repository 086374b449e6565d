// Replans the benchmark days on bad news, has the referee judge every answer, and prints the tables of docs/benchmarks.md.
//   node bench/replan.js [news] [day] [first]
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { plan } from 'ringhaul';
import { minutesToClock, openDay } from '#contract';
import { costOfDrivingOn } from '#planning/desk/driving-on';
import { Random } from '#planning/model/random';

const SHARED = resolve(process.env.RINGHAUL_SHARED ?? '../shared');
const { checkPlan } = await import(pathToFileURL(join(SHARED, 'tools/check-plan.mjs')).href);
const NOW = 10 * 60 + 30;

const dayOf = (name) => JSON.parse(readFileSync(join(SHARED, 'days', `${name}.json`), 'utf8'));
const whole = (value) => Math.round(value).toLocaleString('en');
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const heading = (...cells) =>
  [[], cells, cells.map(() => '---')].forEach((line) => (line.length ? row(...line) : console.log()));
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

/** The plan, with the seconds until there was a legal one. */
async function judged(day, timeLimitSec, replan) {
  const request = JSON.parse(JSON.stringify({ ...day, options: { timeLimitSec }, replan }));
  const startedAt = performance.now();
  let firstSeconds;
  const onProgress = ({ cost }) =>
    cost === undefined || (firstSeconds ??= (performance.now() - startedAt) / 1000);
  const made = await plan(request, { onProgress });
  const { faults } = checkPlan(request, made);
  for (const fault of faults.slice(0, 5)) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
  return { request, made, firstSeconds, left: sum(made.unassigned, ({ tonnes }) => tonnes) };
}

const onTheRoad = ({ shifts }, now) =>
  shifts.filter(
    ({ leaveAt, trips, out }) => !out && leaveAt < now && trips.some(({ loadAt }) => loadAt > now),
  );

async function replanRow(label, day, inForce, now, reports) {
  const { request, made, firstSeconds, left } = await judged(day, 5, {
    now: minutesToClock(now),
    plan: inForce,
    reports,
  });
  const share = made.totals.cost / costOfDrivingOn(openDay(request));
  row(
    label,
    `${made.changes.length} of ${inForce.shifts.length}`,
    share.toFixed(3),
    whole(left),
    firstSeconds.toFixed(2),
  );
}

async function benchNews() {
  heading('News', 'Shifts changed', 'Cost, against driving on', 'Tonnes left', 'First answer, s');
  const city = dayOf('city-timed');
  const { made } = await judged(city, 30);
  const hit = new Random(1).shuffle(onTheRoad(made, NOW));
  const reports = hit
    .slice(0, 25)
    .map(({ id }, place) => ({ shift: id, ...(place < 5 ? { out: true } : { delayMin: 40 }) }));
  const oneMore = { ...city.orders[0], id: 'called-in', tonnes: 20 };
  await replanRow('`city-timed`, none', city, made, NOW);
  await replanRow('one more load', { ...city, orders: [...city.orders, oneMore] }, made, NOW);
  await replanRow('5 trucks out, and 20 late by 40 min', city, made, NOW, reports);

  const given = dayOf('district');
  const district = {
    ...given,
    supplies: given.supplies.map((supply) =>
      supply.cargo === 'sand' ? { ...supply, tonnes: undefined } : supply,
    ),
  };
  const { made: morning } = await judged(district, 30);
  const sand = morning.flows.filter(({ cargo }) => cargo === 'sand');
  const drawn = (pit) => sum(sand, ({ from, tonnes }) => (from === pit ? tonnes : 0));
  const [pit] = sand.map(({ from }) => from).sort((a, b) => drawn(b) - drawn(a));
  const fromPit = new Set(morning.flows.filter(({ from }) => from === pit).map(({ id }) => id));
  const { loadMin } = district.cargoes.find(({ id }) => id === 'sand');
  const hits = morning.shifts.filter(({ trips }) =>
    trips.some(({ flow, loadAt }) => fromPit.has(flow) && loadAt + loadMin > 12 * 60),
  );
  const points = [
    ...district.points.filter(({ id }) => id !== pit),
    { ...district.points.find(({ id }) => id === pit), id: pit, closes: '12:00' },
  ];
  await replanRow(
    `\`district\`, a pit shuts at noon and hits ${hits.length} shifts`,
    { ...district, points },
    morning,
    NOW,
  );
}

async function benchFirstAnswer() {
  heading('News', 'Shifts changed', 'Cost, against driving on', 'Tonnes left', 'First answer, s');
  const metro = dayOf('metro');
  const made = await plan({ ...metro, options: { method: 'textbook' } });
  const reports = onTheRoad(made, NOW)
    .slice(0, 25)
    .map(({ id }) => ({ shift: id, delayMin: 40 }));
  await replanRow('`metro`, 25 late by 40 min', metro, made, NOW, reports);
}

/** What a plan has spent by the time that the next takes over is its cost less that of driving on. */
async function liveThrough(day, first, changeCost) {
  const random = new Random(1);
  let [inForce, cost, calls, left] = [first, first.totals.cost, 0, 0];
  for (let now = 7 * 60; now <= 15 * 60; now += 30) {
    const [late, out] = random.shuffle(onTheRoad(inForce, now));
    const reports = [
      late && { shift: late.id, delayMin: 20 + random.below(40) },
      out && now % 120 === 0 && { shift: out.id, out: true },
    ].filter(Boolean);
    const next = await judged(day, 3, { now: minutesToClock(now), plan: inForce, reports, changeCost });
    cost += next.made.totals.cost - costOfDrivingOn(openDay(next.request));
    [inForce, left] = [next.made, next.left];
    calls += inForce.changes.length;
  }
  return [whole(cost), whole(calls), whole(left)];
}

async function benchWholeDay() {
  heading('`district-trade`, news every half hour', 'Cost of the day', 'Calls to drivers', 'Tonnes left');
  const day = dayOf('district-trade');
  const { made } = await judged(day, 15);
  row('with no news', whole(made.totals.cost), 0, 0);
  row('replanned', ...(await liveThrough(day, made)));
  row('planned for cost alone each time', ...(await liveThrough(day, made, 0)));
}

const parts = { news: benchNews, first: benchFirstAnswer, day: benchWholeDay };
const asked = process.argv.slice(2);
for (const [name, bench] of Object.entries(parts))
  if (asked.length === 0 || asked.includes(name)) await bench();
