import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { noCircles } from '../../scripts/no-circles.js';
import { folderWith } from '../cli/support.js';
import { cleanUp, scratchFolder } from '../support/processes.js';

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
  const at = folderWith({
    'some.test.js': "test('a', () => {}); test('b', () => {}); test('c', () => expect(1).toBe(2));",
    'broken.test.js': "import './missing.js';",
  });
  const reports = scratchFolder();
  const flags = ['--root', at(), '--globals', '--reporter', 'json', '--outputFile', join(reports, 'a.json')];
  node(['node_modules/vitest/vitest.mjs', 'run', ...flags]);
  expect(node(['scripts/count-tests.js', reports]).stdout).toBe('2 passed, 2 failed\n');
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

test('ESLint finds circles of files and of folders, through types and dynamic imports too', () => {
  const sources = {
    'a.ts': "import type { B } from './b.js';",
    'b.ts': "export * from './a.js';",
    'main.ts': "import './a.js';\nimport './left/one.js';",
    'left/one.ts': "await import('../right/one.js');",
    'left/two.ts': '',
    'right/one.ts': '',
    'right/two.ts': "import '../left/two.js';",
  };
  const root = scratchFolder();
  for (const folder of ['left', 'right']) mkdirSync(join(root, folder));
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(root, name), text);
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { layout: { rules: { noCircles } } },
    rules: { 'layout/noCircles': 'error' },
  };
  const circles = Object.entries(sources)
    .flatMap(([name, text]) => new Linter({ cwd: root }).verify(text, config, join(root, name)))
    .map(({ message }) => message.split(': ')[1]);
  expect(circles).toEqual([
    'a.ts > b.ts > a.ts.',
    'b.ts > a.ts > b.ts.',
    'left > right > left.',
    'right > left > right.',
  ]);
});
