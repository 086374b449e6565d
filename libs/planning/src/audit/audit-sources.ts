import type { Day, Job, Reason, Supply, Unassigned } from '#contract';
import { differs, figure, keyOf, Sums, TOLERANCE, type Audit } from './findings.js';
import type { Link } from './turn.js';

interface Served extends Link {
  tonnes: number;
  job?: Job;
}

/** Demands draw on supplies as removals fill tips, with the ends of the flow exchanged. */
interface Side {
  kind: 'demand' | 'removal';
  jobs: (Job & Partial<Link>)[];
  jobEnd: 'from' | 'to';
  stocks: Supply[];
  stockEnd: 'from' | 'to';
  /** The reason that says that no stock is left. */
  dry: Reason;
  overdrawn(point: string): string;
}

const sidesOf = (day: Day): Side[] => [
  {
    kind: 'demand',
    jobs: day.demands,
    jobEnd: 'to',
    stocks: day.supplies,
    stockEnd: 'from',
    dry: 'no-supply',
    overdrawn: (point) => `drawn from ${point}, which supplies`,
  },
  {
    kind: 'removal',
    jobs: day.removals,
    jobEnd: 'from',
    stocks: day.tips,
    stockEnd: 'to',
    dry: 'no-tip',
    overdrawn: (point) => `tipped at ${point}, which has room for`,
  },
];

/** Rule 1 for demands and removals: their tonnes add up, and no supply or tip is overdrawn. */
export function auditSources(audit: Audit, flows: Served[], unassigned: Unassigned[]): void {
  for (const side of sidesOf(audit.day)) {
    const jobs = new Set<Job | undefined>(side.jobs);
    const served = flows.filter(({ job }) => jobs.has(job));
    const spare = auditStocks(audit, side, served);
    auditJobs(audit, side, served, unassigned, spare);
  }
}

/** Gives the stocks that have something left. */
function auditStocks({ day, report }: Audit, side: Side, flows: Served[]): Supply[] {
  const [held, taken] = [new Sums<string>(), new Sums<string>()];
  for (const { point, cargo, tonnes } of side.stocks) held.add(keyOf(point, cargo), tonnes);
  for (const flow of flows) taken.add(keyOf(flow[side.stockEnd], flow.cargo), flow.tonnes);
  for (const [key, tonnes] of taken) {
    if (tonnes <= held.of(key) + TOLERANCE.tonnes) continue;
    const [point, cargo] = JSON.parse(key) as number[];
    report(
      'tonnes',
      `${figure(tonnes)} t of ${day.cargoes[cargo].id} are ${side.overdrawn(day.points[point].id)} ${figure(held.of(key))} t`,
    );
  }
  return side.stocks.filter(
    ({ point, cargo }) => held.of(keyOf(point, cargo)) - taken.of(keyOf(point, cargo)) > TOLERANCE.tonnes,
  );
}

function auditJobs(
  { day, report }: Audit,
  side: Side,
  flows: Served[],
  unassigned: Unassigned[],
  spare: Supply[],
): void {
  const { kind, jobEnd } = side;
  const jobs = new Map(side.jobs.map((job) => [job.id, job]));
  const met = new Sums<string>();
  for (const { job, tonnes } of flows) met.add(job!.id, tonnes);
  for (const entry of unassigned) {
    const job = entry.flow === undefined ? jobs.get(entry[kind]!) : undefined;
    if (!job) continue;
    met.add(job.id, entry.tonnes);
    const site = job[jobEnd]!;
    if (entry[jobEnd] !== day.points[site].id || entry.cargo !== day.cargoes[job.cargo].id)
      report('ids', `unassigned "${job.id}" must bear the point and the cargo of its ${kind}`);
    // With fleets, another rule may keep a load behind though there is stock for it.
    if (entry.reason !== side.dry && day.fleets.length > 0) continue;
    const kmFrom = (point: number): number =>
      jobEnd === 'to' ? day.roads.km(point, site) : day.roads.km(site, point);
    const stock = spare.find(({ point, cargo }) => cargo === job.cargo && kmFrom(point) < Infinity);
    if (stock)
      report(
        'tonnes',
        `${kind} "${job.id}" goes short while ${day.points[stock.point].id} has some to spare`,
      );
  }
  for (const { id, tonnes } of side.jobs)
    if (differs(met.of(id), tonnes, TOLERANCE.tonnes))
      report(
        'tonnes',
        `${kind} "${id}" asks for ${figure(tonnes)} t, but ${figure(met.of(id))} t are in flows or unassigned`,
      );
}
