import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { fromSource } from './scripts/from-source.js';

const PLANNING = 'test/{planning,optimizer,timetable,properties,audit}/**/*.test.js';

const project = (name, test, plugins = []) => ({
  plugins,
  test: {
    name,
    globals: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node.js loads the build itself, so that tests, threads and child processes all run what ships.
    server: { deps: { external: [/\/dist\/(apps|libs)\//] } },
    ...test,
  },
});

export default defineConfig(({ mode }) => ({
  test: {
    // Vitest would leave a core free, which halves the pace on a machine with two.
    maxWorkers: availableParallelism(),
    projects:
      mode === 'acceptance'
        ? [project('acceptance', { include: ['test/acceptance/*.acceptance.js'], fileParallelism: false })]
        : [
            // These keep no state, and files that share a process find the search compiled already.
            project('planning', { include: [PLANNING], isolate: false }, [fromSource()]),
            project('built', { include: ['test/**/*.test.js'], exclude: [PLANNING] }),
          ],
  },
}));
