import type { Unassigned } from '#contract';

/** Why tonnes stay behind, and what to change. */
export type Cause = Pick<Unassigned, 'reason' | 'message'>;
