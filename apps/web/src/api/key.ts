import { useSyncExternalStore } from 'react';
import { Kept } from '../store/kept.js';
import { tabStore } from '../store/tab-store.js';

interface KeyState {
  key: string;
  /** The service has answered 401. */
  refused: boolean;
}

const stored = tabStore<string>('key');
const listeners = new Set<() => void>();
let state: KeyState = { key: stored.read() ?? '', refused: false };

function change(next: KeyState): void {
  state = next;
  stored.write(next.refused ? undefined : next.key);
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useKey = (): KeyState => useSyncExternalStore(subscribe, () => state);
export const currentKey = (): string => state.key;
export const kept = (): Kept => new Kept(state.key);
export const rememberKey = (key: string): void => change({ key, refused: false });

/** Takes the key that was sent, as a late answer must not count against a newer one. */
export function refuseKey(key: string): void {
  if (key === state.key) change({ key, refused: true });
}

/** Whoever comes next must not find this user's day either. */
export function forgetKey(): void {
  tabStore('draft').write(undefined);
  kept()
    .clear()
    .catch(() => 'With no storage, nothing was kept.');
  rememberKey('');
}
