import { useSyncExternalStore } from 'react';

/** The address says which screen shows, so a reload, a bookmark and the back button all work. */
export type Screen =
  | { name: 'start' }
  | { name: 'plan'; id: string; against?: string }
  | { name: 'day'; planId?: string }
  | { name: 'again'; id: string }
  | { name: 'compare'; before: string; after: string };

export const links = {
  start: '#/',
  day: '#/day',
  dayOf: (id: string): string => `#/plans/${id}/day`,
  /** A plan that is made `against` another ends in their comparison. */
  plan: (id: string, against?: string): string => `#/plans/${id}${against ? `/against/${against}` : ''}`,
  again: (id: string): string => `#/plans/${id}/again`,
  compare: (before: string, after: string): string => `#/compare/${before}/${after}`,
};

export function screenOf(hash: string): Screen {
  const [, section, id, next, other] = hash.split('/');
  if (section === 'compare' && id && next) return { name: 'compare', before: id, after: next };
  if (section === 'day') return { name: 'day' };
  if (section !== 'plans' || !id) return { name: 'start' };
  if (next === 'day') return { name: 'day', planId: id };
  return next === 'again' ? { name: 'again', id } : { name: 'plan', id, against: other };
}

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export const useHash = (): string => useSyncExternalStore(onHashChange, () => location.hash);
