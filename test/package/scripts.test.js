import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { folderWith } from '../cli/support.js';
import { cleanUp } from '../support/processes.js';

const cwd = fileURLToPath(new URL('../..', import.meta.url));
const node = (args, options) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8', ...options });

afterEach(cleanUp);

describe('setting up for the tests', () => {
  const installPrograms = (PATH) =>
    node(['--eval', "import('./scripts/set-up.js').then((it) => it.installPrograms())"], { env: { PATH } });

  test('says how to get what is missing, on a system with no apt-get', () => {
    const { status, stderr } = installPrograms(folderWith({ 'google-chrome': '' })());
    expect([status, stderr.trim().split('\n').slice(1)]).toEqual([
      1,
      [expect.stringContaining('brew install redis')],
    ]);
  });

  test('asks apt-get for what is missing, and says so', () => {
    // The only programs on this PATH are stand-ins, so nothing is really installed.
    const standIn = '#!/bin/sh\necho "$@" >> "$PATH/calls"\n: > "$PATH/redis-server"\n';
    const at = folderWith({ 'apt-get': '', chromium: '', env: standIn, sudo: standIn });
    for (const name of ['env', 'sudo']) chmodSync(at(name), 0o755);
    expect(installPrograms(at())).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('need redis-server. Installing'),
    });
    expect(readFileSync(at('calls'), 'utf8')).toMatch(/apt-get -qq update\n.*install .* redis-server\n$/);
  });
});

test('the last line of CI counts a file that cannot load as a failure', () => {
  const result = (passed, failed, broken) => ({
    numPassedTests: passed,
    numFailedTests: failed,
    numRuntimeErrorTestSuites: broken,
  });
  const at = folderWith({ 'a.json': result(5, 2, 0), 'b.json': result(3, 0, 1) });
  expect(node(['scripts/count-tests.js', at('a.json'), at('b.json')]).stdout).toBe('8 passed, 3 failed\n');
});

test('ESLint refuses each way of importing against the layout', () => {
  const input = [
    "import '#contract/day/index';",
    "import '#pipeline';",
    "export * from '#formats/text/index';",
    "await import('node:fs/promises');",
    "import 'ioredis';",
    "import '../../formats/src/index.js';",
  ].join('\n');
  const flags = ['--stdin', '--stdin-filename', 'libs/planning/src/any.ts', '--format', 'json'];
  const [{ messages }] = JSON.parse(node(['node_modules/eslint/bin/eslint.js', ...flags], { input }).stdout);
  expect(messages.map(({ line }) => line)).toEqual([2, 3, 4, 5, 6]);
});
