import type { Day } from '#contract';
import { minutesToClock as clock } from '#contract/day/clock';
import { counted, figure } from '../../model/wording.js';
import { clockLever, type Lever, type Levers, numberLever } from './lever.js';

const MOST_NEW_TRUCKS = 2_000;

export const shiftLevers: Levers = ({ day, fleets, reachMin }) =>
  fleets.flatMap((index) => {
    const { id, shiftMin, start, end, breakAfterMin } = day.fleets[index];
    const dial = (
      field: string,
      from: number,
      by: number,
      fact: string,
    ): Parameters<typeof clockLever>[0] => ({
      fact,
      path: `/fleets/${index}/${field}`,
      owner: `fleet ${id}`,
      from,
      to: from + by,
    });
    const inHours = `No truck of fleet ${id} has time for it from ${clock(start)}${end < Infinity ? ` to ${clock(end)}` : ' on'}.`;
    const inShift = `No truck of fleet ${id} has time for it in a shift of ${figure(shiftMin)} min.`;
    const inStretch = `No truck of fleet ${id} can fit it between two breaks.`;
    const isLongVisit = ({ loadMin = 0, unloadMin = 0 }): boolean =>
      Math.max(loadMin, unloadMin) > breakAfterMin;
    return [
      numberLever({ ...dial('shiftMin', shiftMin, reachMin, inShift), reason: 'fleet-exhausted' }, 5),
      ...(end < Infinity ? [clockLever(dial('end', end, reachMin, inHours))] : []),
      clockLever(dial('start', start, -reachMin, inHours)),
      // A driver's breaks are the law, so they are named only where one loading outlasts a whole stretch of work.
      ...([...day.cargoes, ...day.points].some(isLongVisit)
        ? [numberLever(dial('breakAfterMin', breakAfterMin, reachMin, inStretch), 5)]
        : []),
    ];
  });

export const countLevers: Levers = ({ day, fleets, allTrips }) =>
  fleets
    .filter((fleet) => day.fleets[fleet].count < Infinity)
    .map((fleet) => countLever(day, fleet, Math.min(MOST_NEW_TRUCKS, allTrips)));

function countLever({ fleets, request }: Day, index: number, most: number): Lever {
  const { id, count, trucks } = fleets[index];
  const lever = numberLever({
    reason: 'fleet-exhausted',
    fact:
      count === 0
        ? `Fleet ${id} has no trucks.`
        : `${count === 1 ? `The one truck of fleet ${id} has no` : `None of the ${count} trucks of fleet ${id} has`} room for it.`,
    path: `/fleets/${index}/count`,
    owner: `fleet ${id}`,
    from: count,
    to: count + most,
  });
  if (trucks.length === 0) return lever;
  const plates = new Set(request.trucks!.map((truck) => truck.id));
  const names = Array.from(
    { length: most + plates.size },
    (_, extra) => `extra-${index + 1}-${extra + 1}`,
  ).filter((name) => !plates.has(name));
  return {
    ...lever,
    pull: (step) => {
      const { edits, text } = lever.pull(step);
      const added = names.slice(0, Math.max(0, count + step - trucks.length));
      if (added.length === 0) return { edits, text };
      const hasCount = request.fleets![index].count != null;
      const listing = `list ${counted(added.length, 'more truck')} for fleet ${id} under trucks`;
      return {
        edits: [
          ...(hasCount ? edits : []),
          ...added.map((name) => ({ path: '/trucks/-', value: { id: name, fleet: id } })),
        ],
        text: hasCount ? `${text}, and ${listing}` : listing,
      };
    },
  };
}
