import type { Day, Fleet } from '#contract';
import { type Haul, TONNES_EPSILON } from '../model/hauls.js';
import { mayHaul } from './access.js';

/** The tonnes of one trip, by weight or by volume: 0 if the fleet may not haul it. */
export function payloadOf(day: Day, fleet: number, haul: Haul): number {
  if (!mayHaul(day, fleet, haul)) return 0;
  const { capacityTonnes, capacityM3 } = day.fleets[fleet];
  const { loadFactor, density } = day.cargoes[haul.cargo];
  const tonnes = Math.min(capacityTonnes * loadFactor, capacityM3 * density);
  if (haul.turn === undefined) return tonnes;
  return tonnes >= haul.tonnes - TONNES_EPSILON ? haul.tonnes : 0;
}

/** The same for fleets whose trucks are of one size. */
export const sizeKey = ({ capacityTonnes, capacityM3 }: Fleet): string => `${capacityTonnes} ${capacityM3}`;
