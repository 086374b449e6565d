export * from './day/index.js';
export * from './events.js';
export * from './plan.js';
export * from './problem.js';
export * from './request.js';
