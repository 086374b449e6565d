import type { FleetInput, PlanRequest, TruckInput } from '#contract';
import type { Random } from '../model/random.js';
import { CityMap, kmBetween } from './city-map.js';

const RADIUS_KM = 11;
const TIPPERS = 8;
const SMALL_TIPPERS = 2;

/** A made-up day with the rules of the trade: paving at a pace, a muck-away with a choice of tips, and hired trucks. */
export function tradeDay(random: Random): PlanRequest {
  const map = new CityMap(RADIUS_KM, random);
  const [yard, hirer] = map.belt('depot', 2, [0.4, 0.65]);
  const pits = map.belt('sand pit', 2, [0.8, 1.05]);
  const [quarry] = map.belt('quarry', 1, [0.75, 1.05]);
  const [plant] = map.belt('asphalt plant', 1, [0.4, 0.7]);
  const tips = map.belt('tip', 2, [0.75, 1.05]);
  const [road, lane, dig, ...sites] = map.sites(7).sort((a, b) => kmBetween(a, plant) - kmBetween(b, plant));
  const loads = (fewest: number, most: number): number => 20 * (fewest + random.below(most - fewest + 1));
  const more = {
    [quarry.id]: { bays: 1, opens: '06:30', closes: '16:00', closed: [{ from: '12:00', to: '12:45' }] },
    [plant.id]: { bays: 1 },
    [lane.id]: { fleets: ['small'], unloadMin: 15 },
  };
  const hours = {
    speedKmh: 32,
    start: '06:00',
    end: '18:00',
    shiftMin: 600,
    breakMin: 45,
    breakAfterMin: 270,
  };
  const pay = { costPerShift: 60, costPerHour: 28, overtimeAfterMin: 480, overtimePerHour: 10 };
  const fleets: FleetInput[] = [
    { id: 'own', depot: yard.id, capacityTonnes: 20, capacityM3: 14, costPerKm: 0.9, ...hours, ...pay },
    { id: 'small', depot: yard.id, capacityTonnes: 8, costPerKm: 0.6, ...hours, ...pay },
    {
      id: 'hired',
      depot: hirer.id,
      capacityTonnes: 20,
      count: 20,
      costPerKm: 0.5,
      costPerShift: 40,
      costPerTrip: 65,
      ...hours,
    },
  ];
  const listed = (fleet: string, count: number, first: number): TruckInput[] =>
    Array.from({ length: count }, (_, truck) => ({
      id: `RH ${first + truck}`,
      fleet,
      driver: `Driver ${first + truck}`,
    }));
  return {
    version: 1,
    name: 'Example trade',
    points: map.points.map((point) => ({ ...point, ...more[point.id] })),
    cargoes: [
      { id: 'sand', loadMin: 6, unloadMin: 4 },
      { id: 'gravel', loadMin: 8, unloadMin: 4 },
      { id: 'asphalt', loadMin: 8, unloadMin: 12, maxRideMin: 60 },
      { id: 'soil', loadMin: 9, unloadMin: 4 },
      { id: 'bark', loadMin: 10, unloadMin: 5, density: 0.4 },
    ],
    supplies: [
      ...pits.map(({ id }, pit) => ({ point: id, cargo: 'sand', pricePerTonne: 9 + pit })),
      { point: quarry.id, cargo: 'gravel', pricePerTonne: 14 },
    ],
    demands: [
      { id: 'lane-gravel', point: lane.id, cargo: 'gravel', tonnes: 48 },
      ...sites.map(({ id }, site) => ({
        id: `sand-${site + 1}`,
        point: id,
        cargo: 'sand',
        tonnes: loads(3, 8),
      })),
      { id: 'sub-base', point: sites[0].id, cargo: 'gravel', tonnes: loads(6, 10), deliverBy: '14:00' },
    ],
    orders: [
      {
        id: 'paving',
        from: plant.id,
        to: road.id,
        cargo: 'asphalt',
        tonnes: 240,
        deliverFrom: '08:30',
        tonnesPerHour: 60,
      },
      { id: 'mulch', from: pits[0].id, to: sites[1].id, cargo: 'bark', tonnes: 11, fleets: ['own'] },
    ],
    removals: [{ id: 'muck-away', point: dig.id, cargo: 'soil', tonnes: loads(20, 28) }],
    tips: [
      { point: tips[0].id, cargo: 'soil', tonnes: 300, pricePerTonne: 3 },
      { point: tips[1].id, cargo: 'soil', pricePerTonne: 4.5 },
    ],
    fleets,
    trucks: [...listed('own', TIPPERS, 101), ...listed('small', SMALL_TIPPERS, 201)],
    changeovers: [
      { after: 'soil', before: 'sand', minutes: 15 },
      { after: 'soil', before: 'gravel', minutes: 15 },
      { after: 'soil', before: 'asphalt', minutes: null },
    ],
    rules: { maxLinks: 6, minUtilization: 0 },
  };
}
