import type { Action, Outcome } from '../valhalla-engine.js';

/** What a map's folder in the cache holds. */
export const PARTS = { tiles: 'tiles', landscape: 'landscape.json', facts: 'facts.json' };

export interface Question {
  id: number;
  action: Action;
  query: object;
}

export type News =
  | { kind: 'step'; step: string }
  | { kind: 'ready'; folder: string }
  | { kind: 'failed'; message: string; isMapAtFault: boolean }
  | { kind: 'outcome'; id: number; outcome: Outcome };
