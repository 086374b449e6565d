export * from './carry-on.js';
export * from './changes.js';
export type { PlannedLoad, PlannedTrip } from './job-book.js';
export * from './past.js';
