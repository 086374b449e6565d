import type { Reason, Unassigned } from '#contract';
import type { Allotment } from '../../model/allotment.js';
import { cached, sumOf, toTonnes } from '../../model/amounts.js';
import { type DayJob, jobsOf, type Stock } from '../../model/jobs.js';
import { figure, listed } from '../../model/wording.js';

/** A job's supplies or tips: all that hold something, those that a road joins it to, and those with some left. */
interface Reach {
  all: Stock[];
  inReach: Stock[];
  withSpare: Stock[];
}

/** `says` holds what is so, and what to change. */
export type UnmetJob = Omit<Unassigned, 'message'> & { says: [string, string] };

/** An entry for each demand and removal that the allotment leaves short, which says why. */
export function unmetJobs(allotment: Allotment): UnmetJob[] {
  const { day } = allotment;
  const reaches = new Map<string, Reach>();
  const reachOf = (job: DayJob): Reach => {
    const all = [...jobsOf(day).stocksOf(job).values()].filter(({ tonnes }) => tonnes > 0);
    return {
      all,
      inReach: all.filter(({ point }) => day.roads.km(job.from ?? point, job.to ?? point) < Infinity),
      withSpare: all.filter((stock) => allotment.spare(stock) > 0),
    };
  };
  const names = (stocks: Stock[]): string =>
    listed(
      stocks.slice(0, 3).map(({ point }) => day.points[point].id),
      stocks.length,
    );
  return allotment.jobs
    .filter((job) => allotment.wanted(job) > 0)
    .map((job) => {
      const [place, cargo] = [day.points[job.to ?? job.from!].id, day.cargoes[job.cargo].id];
      const tonnes = toTonnes(allotment.wanted(job));
      const reach = cached(reaches, `${job.from} ${job.to} ${job.cargo}`, () => reachOf(job));
      const isDemand = job.kind === 'demand';
      const [reason, ...says] = (isDemand ? whyNoSupply : whyNoTip)({
        id: job.id,
        place,
        cargo,
        tonnes,
        names,
        ...reach,
      });
      return {
        ...(isDemand ? { demand: job.id, to: place } : { removal: job.id, from: place }),
        cargo,
        tonnes,
        reason,
        says,
      };
    });
}

interface Unmet extends Reach {
  id: string;
  place: string;
  cargo: string;
  tonnes: number;
  names(stocks: Stock[]): string;
}

const heldBy = (stocks: Stock[]): string => figure(sumOf(stocks, ({ tonnes }) => tonnes));

function whyNoSupply({
  id,
  place,
  cargo,
  tonnes,
  names,
  all,
  inReach,
  withSpare,
}: Unmet): [Reason, string, string] {
  if (all.length === 0)
    return ['no-supply', `No point supplies ${cargo}.`, `Add a supply of ${cargo} for ${place}.`];
  if (inReach.length === 0) {
    return [
      'no-road',
      `No road leads to ${place} from a supply of ${cargo} (${names(all)}).`,
      `Give the distance from one of them, or add a supply that reaches ${place}.`,
    ];
  }
  const remedy =
    withSpare.length > 0
      ? `give a road to ${place} from ${names(withSpare)}, where some is left`
      : `raise the priority of ${id} if another demand should go without`;
  return [
    'no-supply',
    `All ${heldBy(inReach)} t of ${cargo} at ${names(inReach)} are used up.`,
    `Supply ${figure(tonnes, 6)} t more, or ${remedy}.`,
  ];
}

function whyNoTip({
  id,
  place,
  cargo,
  tonnes,
  names,
  all,
  inReach,
  withSpare,
}: Unmet): [Reason, string, string] {
  if (all.length === 0)
    return ['no-tip', `No tip takes ${cargo}.`, `Add a tip for the ${cargo} from ${place}.`];
  if (inReach.length === 0) {
    return [
      'no-road',
      `No road leads from ${place} to a tip for ${cargo} (${names(all)}).`,
      `Give the distance to one of them, or add a tip that ${place} reaches.`,
    ];
  }
  const remedy =
    withSpare.length > 0
      ? `give a road from ${place} to ${names(withSpare)}, where there is still room`
      : `raise the priority of ${id} if another removal should wait`;
  return [
    'no-tip',
    `The room for ${heldBy(inReach)} t of ${cargo} at ${names(inReach)} is used up.`,
    `Find room for ${figure(tonnes, 6)} t more, or ${remedy}.`,
  ];
}
