export * from './clock.js';
export * from './day.js';
export * from './defaults.js';
export * from './edits.js';
export * from './open-day.js';
export * from './open-replan.js';
export * from './roads.js';
export * from './standing.js';
