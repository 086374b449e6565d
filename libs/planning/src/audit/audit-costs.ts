import type { Totals } from '#contract';
import { differs, figure, TOLERANCE, type Audit } from './findings.js';
import type { Run } from './run.js';
import { drivenKm } from './turn.js';

type Figures = Required<Omit<Totals, 'loadedTonneKm' | 'emptyTonneKm'>>;

export const NOTHING: Figures = {
  trucks: 0,
  trips: 0,
  tonnes: 0,
  loadedKm: 0,
  emptyKm: 0,
  zeroKm: 0,
  goodsCost: 0,
  cost: 0,
};

/** Counts what one shift adds to the totals, and holds the figures that it states against that. */
export function auditCosts(audit: Audit, run: Run): Figures {
  const { name, shift, fleet, trips, start, isUnderWay } = run;
  const figures = { ...NOTHING, trucks: Math.min(1, trips.length), trips: trips.length };
  let place = start.point;
  trips.forEach(({ flow, tonnes }, index) => {
    figures[index === 0 && !isUnderWay ? 'zeroKm' : 'emptyKm'] += drivenKm(audit, place, flow.from, name);
    figures.loadedKm += drivenKm(audit, flow.from, flow.to, name);
    figures.tonnes += tonnes;
    figures.goodsCost += tonnes * flow.pricePerTonne;
    place = flow.to;
  });
  figures.zeroKm += drivenKm(audit, place, fleet.endDepot, name);

  const paidMin = shift.backAt - start.at;
  const overtimeMin = Math.max(0, Math.min(paidMin, shift.backAt - shift.leaveAt - fleet.overtimeAfterMin));
  figures.cost =
    (isUnderWay ? 0 : fleet.costPerShift) +
    fleet.costPerKm * (figures.loadedKm + figures.emptyKm + figures.zeroKm) +
    (fleet.costPerHour * paidMin) / 60 +
    (fleet.overtimePerHour * overtimeMin) / 60 +
    fleet.costPerTrip * trips.length +
    figures.goodsCost;

  for (const field of ['loadedKm', 'emptyKm', 'zeroKm', 'cost'] as const) {
    const stated = shift[field];
    if (stated !== undefined && differs(stated, figures[field], TOLERANCE.total))
      audit.report('totals', `${name} states ${field} ${figure(stated)}, but has ${figure(figures[field])}`);
  }
  return figures;
}
