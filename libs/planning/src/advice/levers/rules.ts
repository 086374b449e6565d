import { counted, percent } from '../../model/wording.js';
import { type Levers, listedPath, numberLever, switchOf } from './lever.js';

const MOST_LINKS = 40;

/** The planner's own rules. They come first, since changing them costs a haulier nothing. */
export const ruleLevers: Levers = ({ day, job }) => {
  const { maxLinks, sourcing } = day.rules;
  const { id, minUtilization } = day.cargoes[job.cargo];
  const hasOwnFloor = day.request.cargoes?.some((cargo) => cargo.id === id && cargo.minUtilization != null);
  const nearestOnly = switchOf('outside-hours', 'No truck has room for it at its nearest source or tip.', {
    edits: [{ path: '/rules/sourcing', value: 'best' }],
    text: 'set sourcing to "best"',
  });
  const links = numberLever({
    reason: 'link-limit',
    fact: `A shift may have ${counted(maxLinks, 'lane')} at most, and no truck that has time for it has one to spare.`,
    path: '/rules/maxLinks',
    owner: '',
    from: maxLinks,
    to: Math.max(MOST_LINKS, 2 * maxLinks),
  });
  const floor = numberLever(
    {
      reason: 'below-utilization',
      fact: `With this load, no shift that has time for it would be ${percent(minUtilization)} loaded.`,
      path: `${hasOwnFloor ? listedPath(day, 'cargoes', id) : '/rules'}/minUtilization`,
      owner: hasOwnFloor ? id : '',
      from: minUtilization,
      to: 0,
    },
    0.01,
  );
  return [
    ...(maxLinks < Infinity ? [links] : []),
    floor,
    ...(sourcing === 'nearest' && job.kind !== 'order' ? [nearestOnly] : []),
  ];
};
