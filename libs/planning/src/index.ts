export type { Draft } from './model/draft.js';
export type * from './model/stage.js';
export type * from './optimize/search-pool.js';
