import { figure } from '../../model/wording.js';
import { type Levers, switchOf } from './lever.js';

const MOST_PLACES = 3;

/** More stock, or more room, at the nearest places that have run out. */
export const stockLevers: Levers = ({ day, job, tonnes }) => {
  if (job.kind === 'order') return [];
  const [list, reason] =
    job.kind === 'demand' ? (['supplies', 'no-supply'] as const) : (['tips', 'no-tip'] as const);
  const cargo = day.cargoes[job.cargo].id;
  return day[list]
    .map((stock, index) => ({
      ...stock,
      index,
      km: day.roads.km(job.from ?? stock.point, job.to ?? stock.point),
    }))
    .filter((stock) => stock.cargo === job.cargo && stock.tonnes < Infinity && stock.km < Infinity)
    .sort((a, b) => a.km - b.km)
    .slice(0, MOST_PLACES)
    .map(({ index, point }) => {
      // In a replan the day holds what is left, and the request what there was.
      const held = day.request[list]![index].tonnes!;
      const value = Math.ceil(1000 * (held + tonnes) - 1e-6) / 1000;
      const place = day.points[point].id;
      return switchOf(
        reason,
        `${place} has no ${job.kind === 'demand' ? '' : 'room for '}${cargo} to spare.`,
        {
          edits: [{ path: `/${list}/${index}/tonnes`, value }],
          text: `raise the tonnes of ${cargo} at ${place} from ${figure(held)} to ${value}`,
        },
      );
    });
};
