import { groupBy } from '../../model/amounts.js';
import { type ChainTracer, type Run, type TracedChain, UNBALANCED } from './runs.js';

/** The runs that leave each point. */
type Table = Map<string, Run[]>;

/** A line of each table: a link, and the empty run that follows it. */
interface Step {
  loaded: Run;
  empty: Run;
}

const tableOf = (runs: readonly Run[]): Table =>
  groupBy(
    runs.map((run) => ({ ...run })),
    ({ from }) => from,
  );

/** Fixes every one-link chain, then every two-link chain, and so on until both tables are empty. */
export const traceByLinkTable: ChainTracer = (loadedRuns, emptyRuns) => {
  const [loaded, empty] = [tableOf(loadedRuns), tableOf(emptyRuns)];
  const chains: TracedChain[] = [];
  // Fixing a chain never shortens another, so a point can sit out the rounds below its last known shortest.
  const firstRound = new Map([...loaded.keys()].map((point) => [point, 1]));
  for (let round = 1; loaded.size > 0; round++) {
    for (const point of loaded.keys()) {
      while (loaded.has(point) && firstRound.get(point)! <= round) {
        const steps = shortestChain(loaded, empty, point);
        if (steps.length > round) firstRound.set(point, steps.length);
        else chains.push(fixChain(loaded, empty, steps));
      }
    }
  }
  return chains;
};

/** Breadth first, so the chain holds no smaller one. */
function shortestChain(loaded: Table, empty: Table, start: string): Step[] {
  const reachedBy = new Map<string, Step | undefined>([[start, undefined]]);
  const unloadedAt = new Set<string>();
  for (const point of reachedBy.keys()) {
    for (const link of loaded.get(point) ?? []) {
      if (unloadedAt.has(link.to)) continue;
      unloadedAt.add(link.to);
      for (const run of empty.get(link.to) ?? []) {
        const step = { loaded: link, empty: run };
        if (run.to === start) return stepsUpTo(step, reachedBy);
        if (!reachedBy.has(run.to)) reachedBy.set(run.to, step);
      }
    }
  }
  throw new Error(UNBALANCED);
}

function stepsUpTo(last: Step, reachedBy: Map<string, Step | undefined>): Step[] {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = reachedBy.get(step.loaded.from)) steps.push(step);
  return steps.reverse();
}

function fixChain(loaded: Table, empty: Table, steps: Step[]): TracedChain {
  const intensity = Math.min(...steps.map((step) => Math.min(step.loaded.amount, step.empty.amount)));
  for (const step of steps) {
    subtract(loaded, step.loaded, intensity);
    subtract(empty, step.empty, intensity);
  }
  return { links: steps.map(({ loaded: { from, to } }) => ({ from, to })), intensity };
}

function subtract(table: Table, run: Run, amount: number): void {
  run.amount -= amount;
  if (run.amount > 0) return;
  const lines = table.get(run.from)!;
  lines.splice(lines.indexOf(run), 1);
  if (lines.length === 0) table.delete(run.from);
}
