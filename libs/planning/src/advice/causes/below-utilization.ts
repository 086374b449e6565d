import { percent } from '../../model/wording.js';
import type { TurnRules } from '../../evaluate/turns.js';
import type { Cause } from './cause.js';

export function belowUtilization(rules: TurnRules, flow: number): Cause {
  const { day, hauls, floor } = rules.problem;
  const { from, to, cargo } = hauls[flow];
  const [origin, end, cargoId] = [day.points[from].id, day.points[to].id, day.cargoes[cargo].id];
  const noRing = `no ring with the loads at hand reaches the floor of ${percent(floor[flow])} for ${cargoId}`;
  return {
    reason: 'below-utilization',
    says:
      rules.gapKm(flow, flow) < Infinity
        ? [
            `Out and back, ${origin} → ${end} is ${percent(rules.utilization([flow]))} loaded, and ${noRing}.`,
            `Lower minUtilization, add a return load from near ${end}, or set belowUtilization to "pendulum".`,
          ]
        : [
            `There is no road back from ${end} to ${origin}, and ${noRing}.`,
            `Lower minUtilization, or give the leg ${end} → ${origin} a distance.`,
          ],
  };
}
