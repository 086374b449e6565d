import highsModule, { type Highs } from 'highs';

// The package types itself as CommonJS, but its ES build exports the loader as the default.
const startHighs = highsModule as unknown as typeof highsModule.default;

let loading: Promise<Highs> | undefined;

/** The HiGHS runtime, compiled once for each thread. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= startHighs());
}
