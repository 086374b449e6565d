import type { TurnRules } from '../../evaluate/turns.js';
import type { Turns } from './chain-turns.js';

/** How many turns are looked at in all, which bounds the work when most of a large day is stranded. */
const MAX_LOOKS = 2e7;

/** Turns with their measures. A stranded load is a turn of one link that may not be driven. */
interface Host extends Turns {
  stranded: boolean;
  loadedKm: number;
  emptyKm: number;
  floor: number;
}

interface Place {
  host: Host;
  flows: number[];
  /** The link of lower priority that gives up its place, if the load is not simply added. */
  ousted?: number;
  addedKm: number;
}

/**
 * Gives the loads that splitting left in no turn a second chance, highest priority first: in another turn of their
 * group, with another such load, or in the place of a lower priority. Gives the turns that then stand.
 */
export function rejoinLoads(
  rules: TurnRules,
  turns: Turns[],
  stranded: Turns[],
  passes: (group: string, flows: number[]) => boolean,
): Turns[] {
  const { hauls, floor: floors } = rules.problem;
  const hosts: Host[] = [];
  const waiting: Host[] = [];
  const add = ({ group, flows, amount }: Turns): void => {
    const host = {
      group,
      flows,
      amount,
      stranded: flows.length === 1 && !passes(group, flows),
      loadedKm: rules.loadedKm(flows),
      emptyKm: rules.emptyKm(flows),
      floor: Math.max(...flows.map((flow) => floors[flow])),
    };
    hosts.push(host);
    if (host.stranded) waiting.push(host);
  };
  [...turns, ...stranded].forEach(add);
  const priorityOf = ({ flows }: Host): number => hauls[flows[0]].priority;
  for (let looks = 0; waiting.length > 0 && looks < MAX_LOOKS; looks += hosts.length) {
    const load = waiting.reduce((first, other) => (priorityOf(other) > priorityOf(first) ? other : first));
    const place = load.amount > 0 ? bestPlace(rules, hosts, load, passes) : undefined;
    if (!place) {
      waiting.splice(waiting.indexOf(load), 1);
      continue;
    }
    const { group } = load;
    const amount = Math.min(load.amount, place.host.amount);
    load.amount -= amount;
    place.host.amount -= amount;
    add({ group, flows: place.flows, amount });
    if (place.ousted !== undefined) add({ group, flows: [place.ousted], amount });
  }
  return hosts.filter((host) => host.amount > 0 && !host.stranded);
}

function bestPlace(
  rules: TurnRules,
  hosts: Host[],
  { group, flows: [flow] }: Host,
  passes: (group: string, flows: number[]) => boolean,
): Place | undefined {
  const { hauls, lane, tripKm, floor: floors, maxLinks } = rules.problem;
  let added: Place | undefined;
  let swapped: Place | undefined;
  for (const host of hosts) {
    if (host.amount === 0 || host.group !== group || host.flows.some((other) => lane[other] === lane[flow]))
      continue;
    const links = host.flows.length;
    for (let link = 0; link < links; link++) {
      const [here, next] = [host.flows[link], host.flows[(link + 1) % links]];
      const detourKm = rules.gapKm(here, flow) + rules.gapKm(flow, next);
      const emptyKm = links === 1 ? detourKm : host.emptyKm + detourKm - rules.gapKm(here, next);
      // Two stranded loads in one turn are both hauled, which counts for more than km.
      const addedKm = host.stranded ? -1 / (1 + emptyKm) : Math.max(0, emptyKm - host.emptyKm);
      const floor = Math.max(host.floor, floors[flow]);
      if (
        links < maxLinks &&
        addedKm < (added?.addedKm ?? Infinity) &&
        rules.missingKm(links + 1, floor, host.loadedKm + tripKm[flow], emptyKm) === 0
      ) {
        const flows = host.flows.toSpliced(link + 1, 0, flow);
        if (passes(group, flows)) added = { host, flows, addedKm };
      }
      if (!added && !swapped && links > 1 && hauls[here].priority < hauls[flow].priority) {
        const flows = host.flows.with(link, flow);
        if (passes(group, flows)) swapped = { host, flows, ousted: here, addedKm: 0 };
      }
    }
  }
  return added ?? swapped;
}
