export type { Draft } from './model/draft.js';
export type * from './model/stage.js';
export type * from './optimize/search-pool.js';
export * from './audit/audit-plan.js';
export type { ContractPlan } from './audit/contract-plan.js';
export * from './audit/read-plan.js';
export * from './example/example-day.js';
export * from './plan-day.js';
export * from './stages.js';
