import { clockToMinutes, minutesToClock as clock } from '#contract/day/clock';
import { figure } from '../../model/wording.js';
import { isPaced } from '../../rules/pace.js';
import { jobPath, type Lever, type Levers, listedPath, numberLever, switchOf } from './lever.js';

/** What is proposed in place of a forbidden sequence. */
const WASH_MIN = 30;

export const paceLevers: Levers = (stranded) => {
  const { job, reachMin } = stranded;
  if (!isPaced(job)) return [];
  const fact = `No truck can bring its next load when that is due, at ${figure(job.tonnesPerHour)} tonnesPerHour from ${clock(job.deliverFrom)}.`;
  const path = `${jobPath(stranded)}/paceSlackMin`;
  return [
    numberLever({ fact, path, owner: job.id, from: job.paceSlackMin, to: job.paceSlackMin + reachMin }, 5),
  ];
};

export const rideLevers: Levers = ({ day, job, reachMin }) => {
  const { id, maxRideMin } = day.cargoes[job.cargo];
  if (maxRideMin === Infinity) return [];
  const fact = `No truck can unload it within the ${figure(maxRideMin)} min that ${id} may ride.`;
  const path = `${listedPath(day, 'cargoes', id)}/maxRideMin`;
  return [
    numberLever({
      reason: 'ride-too-long',
      fact,
      path,
      owner: id,
      from: maxRideMin,
      to: maxRideMin + reachMin,
    }),
  ];
};

export const closureLevers: Levers = ({ day, points }) =>
  points.flatMap((point) => {
    const { id } = day.points[point];
    const periods = day.request.points?.find((listed) => listed.id === id)?.closed ?? [];
    return periods.map(({ from, to }, period) => {
      const hours = `from ${clock(clockToMinutes(from))} to ${clock(clockToMinutes(to))}`;
      return switchOf(
        'outside-hours',
        `${id} is closed ${hours}, when a truck could be there with this load.`,
        {
          edits: [{ path: `${listedPath(day, 'points', id)}/closed`, value: periods.toSpliced(period, 1) }],
          text: `take the period ${hours} out of closed at ${id}`,
        },
      );
    });
  });

export const changeoverLevers: Levers = ({ day, job }) => {
  const { id } = day.cargoes[job.cargo];
  return (day.request.changeovers ?? []).flatMap(({ after, before, minutes }, index): Lever[] => {
    if (after !== id && before !== id) return [];
    const [path, owner] = [`/changeovers/${index}/minutes`, `the changeover from ${after} to ${before}`];
    if (minutes !== null) {
      const fact = `No truck has time for it and for the ${figure(minutes)} min of ${owner}.`;
      return [numberLever({ reason: 'fleet-exhausted', fact, path, owner, from: minutes, to: 0 }, 5)];
    }
    const pull = {
      edits: [{ path, value: WASH_MIN }],
      text: `allow ${owner}, with ${WASH_MIN} minutes for a wash`,
    };
    return [switchOf('fleet-exhausted', `No truck may load ${before} after ${after}.`, pull)];
  });
};

/** Lets one more fleet onto every list that keeps it from the load. A body is changed only where no fleet may haul it. */
export const accessLevers: Levers = (stranded) => {
  const { day, job, points, fleets } = stranded;
  const cargo = day.cargoes[job.cargo].id;
  const idsOf = (allows: boolean[]): string[] =>
    day.fleets.filter((_, fleet) => allows[fleet]).map(({ id }) => id);
  const lists = [
    { owner: job.id, path: () => jobPath(stranded), allows: job.allows },
    ...points.map((point) => {
      const { id, allows } = day.points[point];
      return { owner: id, path: () => listedPath(day, 'points', id), allows };
    }),
  ];
  return day.fleets.flatMap(({ id, carries }, fleet) => {
    if (!carries[job.cargo] && fleets.length > 0) return [];
    const barring = lists.filter(({ allows }) => allows?.[fleet] === false);
    const edits = barring.map(({ path, allows }) => ({
      path: `${path()}/fleets`,
      value: [...idsOf(allows!), id],
    }));
    const owners = barring.map(({ owner }) => owner).join(' and of ');
    const texts = barring.length > 0 ? [`add ${id} to the fleets of ${owners}`] : [];
    if (!carries[job.cargo]) {
      edits.push({
        path: `/fleets/${fleet}/cargoes`,
        value: [...day.request.fleets![fleet].cargoes!, cargo],
      });
      texts.push(`add ${cargo} to the cargoes of fleet ${id}`);
    }
    const fact = `Fleet ${id} has room for it, and is not among the fleets of ${owners}.`;
    return edits.length > 0
      ? switchOf('no-compatible-fleet', fact, { edits, text: texts.join(', and ') })
      : [];
  });
};
