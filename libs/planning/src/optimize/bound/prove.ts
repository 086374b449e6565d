import type { Network } from '../../shifts/network.js';
import type { Budget } from '../budget.js';
import { type Certificate, Floor } from './certificate.js';
import { FlowBound, plainCertificates } from './flow-bound.js';

const STEPS = 2500;
/** Below this many trucks, the fraction of a truck that the relaxation saves is worth closing. */
const FEW_TRUCKS = 100;
const MAX_CLIMBS = 4;
const CLIMB_SHARE = 0.6;

/** Certificates for hauling `tonnes`, which a plan of `trucks` trucks is known to do. */
export function prove(network: Network, tonnes: number[], trucks: number, budget: Budget): Certificate[] {
  const climbs = trucks < FEW_TRUCKS ? MAX_CLIMBS : 1;
  const floor = new Floor(network);
  const found: Certificate[] = [];
  const tried = new Set<number>();
  let range = { fewest: 0, most: 2 * trucks };
  while (found.length < climbs) {
    found.push(
      new FlowBound(network, tonnes, range)
        .climb(STEPS, budget.share(climbs === 1 ? 1 : CLIMB_SHARE))
        .finish(),
    );
    const weakest = floor.of([...plainCertificates(network), ...found], tonnes).trucks;
    if (tried.has(weakest)) break;
    tried.add(weakest);
    range = { fewest: weakest, most: weakest };
  }
  return found;
}
