import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { openDay } from '#contract';
import { openHauls } from '#planning/model/hauls';
import { payloadOf } from '#planning/rules/payload';

/** VROOM takes whole numbers: costs go in hundredths, and times in seconds. */
const COST_SCALE = 100;
const EXPLORATION = 5;
/** Its matrices have no gaps. This many seconds fit no shift. */
const NO_ROAD = 2_000_000;

/** VROOM cannot split tonnes, so each flow is cut into loads beforehand: `pick` chooses among the trucks' payloads. */
function loadsOf(day, hauls, pick) {
  return hauls.flatMap((way, haul) => {
    const { tonnes } = way;
    const size = pick(...day.fleets.map((_, fleet) => payloadOf(day, fleet, way)).filter(Boolean));
    const count = Math.ceil(tonnes / size - 1e-9);
    return Array.from({ length: count }, (_, load) => ({
      haul,
      tonnes: Math.min(size, tonnes - load * size),
    }));
  });
}

/** A location is a flow or a depot, and the way to a flow ends with its loading and its loaded leg. */
function problemOf(day, hauls, loads, trucks) {
  const { roads, cargoes, fleets } = day;
  const depots = [...new Set(fleets.map(({ depot }) => depot))];
  const places = [...hauls, ...depots.map((depot) => ({ from: depot, to: depot }))];
  const matrix = (leg, scale, loading = () => 0) =>
    places.map((a) =>
      places.map((b) =>
        Math.min(NO_ROAD, Math.round(scale * (leg(a.to, b.from) + leg(b.from, b.to) + loading(b)))),
      ),
    );
  const loadSeconds = ({ cargo }) => Math.ceil(60 * (cargoes[cargo]?.loadMin ?? 0));
  // A skill for each set of fleets that some load is open to.
  const crews = [];
  const skillOf = ({ haul, tonnes }) => {
    const crew = fleets
      .map((_, fleet) => Number(payloadOf(day, fleet, hauls[haul]) >= tonnes - 1e-9))
      .join('');
    return crews.includes(crew) ? crews.indexOf(crew) : crews.push(crew) - 1;
  };
  const profileOf = ({ costPerKm, speedKmh }) => `${costPerKm} a km at ${speedKmh}`;
  const profiles = [...new Map(fleets.map((fleet) => [profileOf(fleet), fleet]))];
  return {
    jobs: loads.map((load, id) => {
      const { cargo, deliverFrom, deliverBy } = hauls[load.haul];
      const service = Math.ceil(60 * cargoes[cargo].unloadMin);
      const window = deliverBy < Infinity && { time_windows: [[60 * deliverFrom, 60 * deliverBy]] };
      return { id, location_index: load.haul, service, skills: [skillOf(load)], ...window };
    }),
    vehicles: trucks.map((fleet, id) => ({
      id,
      profile: profileOf(fleet),
      start_index: hauls.length + depots.indexOf(fleet.depot),
      end_index: hauls.length + depots.indexOf(fleet.depot),
      skills: [...crews.keys()].filter((crew) => crews[crew][fleets.indexOf(fleet)] === '1'),
      time_window: [fleet.start, Math.min(fleet.end, fleet.start + fleet.shiftMin)].map((time) =>
        Math.floor(60 * time),
      ),
      costs: { fixed: Math.round(COST_SCALE * fleet.costPerShift) },
    })),
    matrices: Object.fromEntries(
      profiles.map(([profile, { costPerKm, speedKmh }]) => [
        profile,
        {
          durations: matrix(
            (from, to) => Math.ceil(60 * roads.minutes(from, to, speedKmh) - 1e-6),
            1,
            loadSeconds,
          ),
          costs: matrix((from, to) => costPerKm * roads.km(from, to), COST_SCALE),
        },
      ]),
    ),
  };
}

/** Drives a route with no pause but for a window, and adds it to the totals. */
function shiftOf({ roads, cargoes }, fleet, loads, totals) {
  let [place, clock] = [fleet.depot, fleet.start];
  const drive = (to, kind) => {
    totals[kind] += roads.km(place, to);
    totals.cost += fleet.costPerKm * roads.km(place, to);
    clock += roads.minutes(place, to, fleet.speedKmh);
    place = to;
    return clock;
  };
  const trips = loads.map(({ id, from, to, cargo, tonnes, deliverFrom }, index) => {
    const lag = cargoes[cargo].loadMin + roads.minutes(from, to, fleet.speedKmh);
    const loadAt = Math.max(drive(from, index === 0 ? 'zeroKm' : 'emptyKm'), deliverFrom - lag);
    clock = loadAt + cargoes[cargo].loadMin;
    const unloadAt = drive(to, 'loadedKm');
    clock += cargoes[cargo].unloadMin;
    totals.tonnes += tonnes;
    return { flow: id, tonnes, loadAt, unloadAt };
  });
  totals.trucks++;
  totals.trips += trips.length;
  totals.cost += fleet.costPerShift;
  return { fleet: fleet.id, leaveAt: fleet.start, backAt: drive(fleet.depot, 'zeroKm'), trips };
}

/** VROOM's best plan for the same flows, in the contract's form, and the seconds of that run. Where trucks differ in size, it runs twice. */
export function planWithVroom(binary, request, flows, folder) {
  const day = openDay(request);
  const hauls = openHauls(day, flows);
  const [small, large] = [Math.min, Math.max].map((pick) => loadsOf(day, hauls, pick));
  const runs = (small.length === large.length ? [small] : [small, large]).map((loads) =>
    runVroom(binary, day, flows, hauls, loads, folder),
  );
  return runs.sort(
    ({ plan: a }, { plan: b }) => a.unassigned.length - b.unassigned.length || a.totals.cost - b.totals.cost,
  )[0];
}

function runVroom(binary, day, flows, hauls, loads, folder) {
  const trucks = day.fleets.flatMap((fleet) => Array(Math.min(fleet.count, loads.length)).fill(fleet));
  const [input, output] = ['vroom-in.json', 'vroom-out.json'].map((name) => join(folder, name));
  writeFileSync(input, JSON.stringify(problemOf(day, hauls, loads, trucks)));
  const flags = {
    i: input,
    o: output,
    t: availableParallelism(),
    x: EXPLORATION,
    l: day.options.timeLimitSec,
  };
  const startedAt = performance.now();
  execFileSync(
    binary,
    Object.entries(flags).flatMap(([flag, value]) => [`-${flag}`, String(value)]),
  );
  const seconds = (performance.now() - startedAt) / 1000;
  const answer = JSON.parse(readFileSync(output, 'utf8'));
  const loadOf = ({ id }) => ({
    ...hauls[loads[id].haul],
    id: flows[loads[id].haul].id,
    tonnes: loads[id].tonnes,
  });
  const totals = { trucks: 0, trips: 0, tonnes: 0, loadedKm: 0, emptyKm: 0, zeroKm: 0, cost: 0 };
  const shifts = answer.routes.map(({ vehicle, steps }) =>
    shiftOf(day, trucks[vehicle], steps.filter(({ type }) => type === 'job').map(loadOf), totals),
  );
  const unassigned = answer.unassigned.map(loadOf).map(({ id, tonnes }) => ({
    flow: id,
    tonnes,
    reason: 'fleet-exhausted',
    message: 'VROOM left it out.',
  }));
  const status = unassigned.length > 0 ? 'partial' : 'complete';
  return { plan: { status, flows, shifts, unassigned, totals }, seconds };
}
