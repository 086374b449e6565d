export * from './explain.js';
export * from './printable.js';
export * from './summary.js';
export * from './table.js';
export * from './totals.js';
