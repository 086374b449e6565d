import { execFile } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { cleanUp, Process, scratchFolder } from '../support/processes.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MADE_FOLDERS = ['.git', '.ringhaul', 'node_modules', 'dist', 'out', 'coverage'];
const INSTALL_MS = 15 * 60_000;

// npm hands its scripts settings that point at this checkout, and git does the same for its hooks.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|GIT_|RINGHAUL_)/.test(name)),
);

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** The files as they are now, so that work that is not committed is tested, and no build disturbs other tests. */
function snapshot() {
  const folder = scratchFolder();
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) => path === ROOT || !MADE_FOLDERS.includes(basename(path)),
  });
  return folder;
}

async function tarball() {
  const [source, packed] = [snapshot(), scratchFolder()];
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await run(source, 'npm', 'pack', '--pack-destination', packed);
  return join(packed, readdirSync(packed)[0]);
}

async function gitUrl() {
  const source = snapshot();
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run(source, 'git', 'init');
  await run(source, 'git', 'add', '--all');
  await run(
    source,
    'git',
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '--quiet',
    '--message',
    'Snapshot',
  );
  return `git+${pathToFileURL(source)}`;
}

const PROGRAM = `
import { check, example, plan, type Plan } from 'ringhaul';
const day = { ...example('town'), options: { effort: 0.1 } };
const made: Plan = await plan(day);
// @ts-expect-error The types are real ones, and not any.
made.totals.lorries;
console.log(made.status, check(day, made).faults.length);
`;

describe.each([
  ['the tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s into an empty folder', (_, packageSource) => {
  let folder;
  const bin = () => join(folder, 'node_modules/.bin/ringhaul');

  beforeAll(async () => {
    folder = scratchFolder();
    writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
    await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await packageSource());
    await run(folder, bin(), 'example', '--out', 'day.xlsx');
  }, INSTALL_MS);

  afterAll(cleanUp);

  test('it plans a day, from a workbook to a report', async () => {
    expect(await run(folder, bin(), 'plan', 'day.xlsx', '--effort', '0.1', '--out', 'plan.html')).toMatch(
      /complete[^]*Wrote plan.html/,
    );
  });

  test('it is a library with types', async () => {
    writeFileSync(join(folder, 'program.ts'), PROGRAM);
    await run(folder, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'program.ts');
    expect(await run(folder, process.execPath, 'program.js')).toBe('complete 0\n');
  });

  test('it serves the API and the built page', async () => {
    const service = new Process(bin(), ['serve', '--port', '0', '--data', 'data', '--threads', '1'], {
      cwd: folder,
      env,
    });
    const [, url] = await service.printed(/Ringhaul is at (\S+)\n/);
    expect(await run(folder, bin(), 'plan', 'day.xlsx', '--server', url, '--effort', '0.1')).toContain(
      'complete',
    );
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
    expect(await service.stop()).toBe(0);
  });
});
