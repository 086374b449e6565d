/** A request's priority lies between minus this and this. Higher goes first, as in a day's orders. */
export const MAX_PRIORITY = 100;

const SIZE_CLASSES = 16;

export const isPriority = (value: unknown): value is number =>
  Number.isInteger(value) && Math.abs(value as number) <= MAX_PRIORITY;

export const PRIORITY_FORM = `a whole number from -${MAX_PRIORITY} to ${MAX_PRIORITY}`;

/**
 * BullMQ's priority, where 1 goes first. At one priority a smaller day goes first, but only by classes that
 * are four times apart, so that days of a kind keep their order of arrival.
 */
export function rankOf(priority: number, size: number): number {
  const sizeClass = Math.min(SIZE_CLASSES - 1, Math.floor(Math.log2(Math.max(1, size)) / 2));
  return (MAX_PRIORITY - priority) * SIZE_CLASSES + sizeClass + 1;
}

/** Trucks are waiting for a replan, so by default it ranks with the most urgent plans. */
export const replanPriority = (priority: number): number => Math.min(MAX_PRIORITY, priority + MAX_PRIORITY);
