import type { Lane } from '#contract';

/** A loaded or an empty run, as a whole number. */
export interface Run extends Lane {
  amount: number;
}

export interface TracedChain {
  links: Lane[];
  intensity: number;
}

/** Cuts a group's runs into chains. At every point as much must arrive as leaves, and no lane stands twice. */
export type ChainTracer = (loadedRuns: readonly Run[], emptyRuns: readonly Run[]) => TracedChain[];

export const UNBALANCED = 'The loaded and the empty runs do not balance.';
