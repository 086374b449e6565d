import type { Reason } from '#contract';

/** Why tonnes stay behind, as far as that shows without a trial. */
export interface Cause {
  reason: Reason;
  /** What is so, and a guess at what to change. The guess is told only where no trial speaks. */
  says: [fact: string, hint: string];
  /** Set where one trip alone could be driven, so that only a trial can tell which rule is in its way. */
  isCrowdedOut?: boolean;
}
