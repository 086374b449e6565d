import fc from 'fast-check';
import { openDay, validateRequest } from '#contract';
import { auditPlan, readPlan } from '#planning';
import { mistake, mistakesOf } from '../contract/support.js';
import { changed } from './changed.js';
import { firstReplan, tradeDay } from './trade-plans.js';
import { withFleets, withoutFleets } from './worked-plans.js';

const audit = ({ day, plan }) => auditPlan(openDay(validateRequest(day)), readPlan(plan));

const left = (entry) => ({ tonnes: 5, reason: 'no-supply', message: 'Buy more', ...entry });
const noRoad = (from, to) => ({ 'day.distances.2': { from: [from], to: [to], km: [[null]] } });

test('passes a legal plan that touches every limit, and counts its totals', () => {
  expect(audit(withFleets())).toEqual({ faults: [], totals: { ...withFleets().plan.totals, goodsCost: 0 } });
});

test('passes a legal plan of routes', () => {
  expect(audit(withoutFleets())).toMatchObject({ faults: [], totals: { tonnes: 30, emptyTonneKm: 160 } });
});

test('exempts a pendulum from the floor', () => {
  expect(audit(changed(withFleets(), { 'day.rules.minUtilization': 0.7 })).faults).toEqual([]);
});

test.each([
  [{ 'day.orders.0.tonnes': 12 }, /Rule 1.*"dig" has 10 t, but its order has 12/],
  [{ 'day.orders.0.id': 'other' }, /order "other" is not among the flows/],
  [{ 'day.orders.0.from': 'A1' }, /not what "dig" asks for/],
  [{ 'day.demands.0.tonnes': 20.002 }, /asks for 20.002 t/],
  [{ 'day.supplies.0.tonnes': 19 }, /20 t of sand are drawn from A1, which supplies 19/],
  [{ 'plan.flows.0.demand': undefined }, /neither an order/],
  [{ 'plan.shifts.1.trips.0.tonnes': 9 }, /20 t, but 19 t are hauled/],
  [{ 'plan.shifts.1.trips.0.tonnes': 0 }, /carries nothing/],
  [{ 'day.cargoes.0.loadFactor': 0.9 }, /carries 10 t, and its truck takes 9 t/],
  [{ 'day.fleets.0.capacityTonnes': 20 }, /takes 2 trips where the smallest truck would need 1/],
  [{ 'plan.unassigned.0': left({ flow: 'dig' }) }, /10 t are hauled and 5 t unassigned/],
  [{ 'plan.unassigned.0': left({ flow: 'dig', reason: 'rain' }) }, /one of the contract's reasons/],
  [{ 'plan.unassigned.0': left({ flow: 'lost' }) }, /"lost" is no flow, demand or removal/],
  [
    {
      'day.demands.0.tonnes': 25,
      'plan.unassigned.0': left({ demand: 'demand-1', to: 'B1', cargo: 'sand' }),
    },
    /goes short while A1 has some to spare/,
  ],
  [{ 'day.rules.maxLinks': 1 }, /Rule 2.*shift "s1" uses 2 lanes/],
  [{ 'day.rules.minUtilization': 0.8 }, /Rule 3.*shift "s1".*below its floor of 0.8/],
  [{ 'day.cargoes.1.minUtilization': 0.77 }, /Rule 3.*below its floor of 0.77/],
  [{ 'day.rules': { minUtilization: 0.6, belowUtilization: 'unassigned' } }, /Rule 3.*shift "s2"/],
  [noRoad('B2', 'A1'), /shift "s1" has a utilization of 0,/],
  [{ 'plan.shifts.0.utilization': 0.9 }, /states a utilization of 0.9, but has 0.769/],
  [{ 'day.fleets.0.count': 1 }, /Rule 4.*sends 2 trucks, and has 1/],
  [noRoad('B1', 'D'), /shift "s2" drives from B1 to D, where no road/],
  [{ 'day.fleets.0.shiftMin': 76.99 }, /Rule 5.*takes 77 min/],
  [{ 'day.fleets.0.start': '07:01' }, /Rule 5.*before its fleet starts/],
  [{ 'day.fleets.0.end': '08:16' }, /Rule 5.*after its fleet ends/],
  [{ 'plan.shifts.1.trips.0.unloadAt': 444.99 }, /due at B1.*cannot be there before 07:25/],
  [{ 'plan.shifts.1.backAt': 454 }, /due at D/],
  [{ 'day.fleets.0.cargoes': ['sand'] }, /Rule 6.*carries soil/],
  [{ 'day.points.0.opens': '07:06' }, /Rule 7.*before it opens/],
  [{ 'day.points.1.closes': '08:11' }, /Rule 7.*after it closes/],
  [
    { 'plan.shifts.1.leaveAt': 424, 'plan.shifts.1.trips.0.loadAt': 429.9 },
    /Rule 7.*A1 has 2 trucks at work/,
  ],
  [{ 'day.demands.0.deliverFrom': '07:21' }, /Rule 7.*wanted from 07:21/],
  [{ 'day.orders.0.deliverBy': '08:06' }, /Rule 7.*wanted by 08:06/],
  [{ 'plan.shifts.0.breaks': [] }, /Rule 7.*goes 77 min without a break/],
  [{ 'day.fleets.0.breakAfterMin': 25 }, /goes 26 min without a break from 07:51/],
  [{ 'plan.shifts.0.breaks.0.at': 444 }, /Rule 7.*while at work/],
  [{ 'plan.shifts.0.breaks.0.at': 450 }, /Rule 7.*while at work/],
  [{ 'plan.shifts.0.breaks.1': { at: 447 } }, /during another/],
  [{ 'plan.shifts.1.breaks.0': { at: 450 } }, /ends after it is back/],
  [{ 'day.fleets.0.breakMin': 26 }, /due at A2/],
  [{ 'plan.shifts.1.id': 's1' }, /more than one shift "s1"/],
  [{ 'plan.shifts.1.fleet': 'constructor' }, /fleet "constructor", which this day does not have/],
  [{ 'plan.shifts.1.trips.0.flow': 'f9' }, /"f9", which is no flow/],
  [{ 'plan.shifts.1.trips': [] }, /has no trips/],
  [{ 'plan.shifts.1.route': 'ring' }, /other lanes than its route/],
  [{ 'plan.flows.0.from': 'A9' }, /names the point "A9"/],
  [{ 'plan.routes.0.kind': 'pendulum' }, /called a pendulum, but is a ring/],
  [{ 'plan.workings.emptyRuns.0.amount': 2 }, /B1 to A2 in group "g" has 2 trips, and the chains use 1/],
  [{ 'plan.workings.chains.1.links.1': { from: 'A1', to: 'B2' } }, /chain 2 visits a .* point twice/],
  [
    { 'plan.workings': { emptyRuns: [], chains: [] } },
    /chains carry 0 from A1 to B1, where the flows have 2/,
  ],
  [{ 'plan.shifts.0.zeroKm': 9 }, /states zeroKm 9, but has 10/],
  [{ 'plan.status': 'partial' }, /the plan is complete/],
  [{ 'plan.lowerBound': 252.02 }, /lowerBound is 252.02/],
  [{ 'plan.totals.trips': undefined }, /trips is missing/],
  ...Object.entries(withFleets().plan.totals).map(([name, value]) => [
    { [`plan.totals.${name}`]: value + 0.02 },
    new RegExp(`${name} is stated as`),
  ]),
])('with fleets, catches %j', (changes, fault) => {
  expect(audit(changed(withFleets(), changes)).faults).toContainEqual(expect.stringMatching(fault));
});

test.each([
  [{ 'plan.routes.1.intensity': 9 }, /routes haul 19 t of sand from A1 to B1, where the flows have 20/],
  [{ 'plan.routes.1.intensity': -99, 'plan.lowerBound': null }, /needs an intensity/],
  [{ 'plan.routes.1.intensity': undefined }, /needs an intensity/],
  [{ 'plan.routes.1.links.1': { from: 'A1', to: 'B1', cargo: 'sand' } }, /a lane more than once/],
  [{ 'day.rules.maxLinks': 1 }, /route "ring" uses 2 lanes/],
  [{ 'day.rules.minUtilization': 0.8 }, /route "ring".*below its floor/],
  [noRoad('B1', 'A1'), /route "back" drives from B1 to A1/],
  [{ 'plan.totals.emptyTonneKm': 150 }, /emptyTonneKm is stated as 150/],
  [{ 'plan.shifts': withFleets().plan.shifts }, /the day has no fleets/],
])('without fleets, catches %j', (changes, fault) => {
  expect(audit(changed(withoutFleets(), changes)).faults).toContainEqual(expect.stringMatching(fault));
});

describe('a malformed plan', () => {
  test('gets every mistake with its path', () => {
    const { plan } = changed(withFleets(), {
      'plan.flows': {},
      'plan.shifts.0.trips.1.loadAt': '07:52',
      'plan.totals': undefined,
    });
    expect(mistakesOf(plan, readPlan)).toEqual([
      mistake('/flows', 'must be a list'),
      mistake('/shifts/0/trips/1/loadAt', 'must be a finite number, not the text "07:52"'),
      mistake('/totals', 'is required'),
    ]);
  });

  test('that is a day is called one', () => {
    expect(mistakesOf(withFleets().day, readPlan)).toEqual([mistake('', 'This is a day to plan')]);
  });

  test('never breaks the audit, whatever it holds', () => {
    const paths = (value, path) =>
      typeof value === 'object' && value !== null
        ? [path, ...Object.keys(value).flatMap((key) => paths(value[key], `${path}.${key}`))]
        : [path];
    const stranger = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom([], -1, 1e308, 'A2', 'dig'));
    for (const worked of [withFleets, withoutFleets, tradeDay, firstReplan]) {
      const property = fc.property(
        fc.constantFrom(...paths(worked().plan, 'plan')),
        stranger,
        (path, value) => {
          for (const { message } of mistakesOf(changed(worked(), { [path]: value }), audit))
            expect(message).toMatch(/must be|required/);
        },
      );
      fc.assert(property, { seed: 1, numRuns: 600 });
    }
  });
});
