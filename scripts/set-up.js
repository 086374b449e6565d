// Runs before anything is installed, so it uses only what comes with Node.js.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** What tests need from the system: the Debian package, and how else the program may be there. */
const PROGRAMS = [
  { name: 'redis-server', aliases: [], brew: 'brew install redis' },
  { name: 'nginx', aliases: [], brew: 'brew install nginx' },
  {
    name: 'chromium',
    aliases: ['chromium-browser', 'google-chrome'],
    setting: 'CHROMIUM_PATH',
    brew: 'brew install --cask chromium',
  },
];

const VALHALLA = { name: '@valhallajs/valhallajs', version: '3.9.2' };
const INSTALL_FLAGS = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];

const say = (text) => console.error(`\n> ${text}`);

/** Runs a command at the project's root, and gives its exit status. */
export function run(command, args, env = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  const options = { cwd: ROOT, stdio: 'inherit', shell, env: { ...process.env, ...env } };
  return spawnSync(command, args, options).status ?? 1;
}

function fail(message) {
  console.error(`\nerror: ${message}`);
  process.exit(1);
}

const changedAt = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function installAndBuild() {
  // npm writes this second lockfile last, so an install that broke off does not pass for a whole one.
  const isStale = changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json');
  if (isStale || !existsSync(join(ROOT, 'node_modules/typescript'))) {
    say('Installing the npm packages');
    if (run('npm', ['ci', ...INSTALL_FLAGS]) !== 0) fail('The npm packages could not be installed.');
  }
  say('Building');
  if (run('npm', ['run', '--silent', 'build']) !== 0) fail('The build failed.');
}

/** It is no dependency, since it is heavy and only map files need it. Any other `npm install` removes it again. */
export function installValhalla() {
  if (existsSync(join(ROOT, 'node_modules', VALHALLA.name))) return;
  say('Installing Valhalla, for map files');
  if (run('npm', ['install', '--no-save', `${VALHALLA.name}@${VALHALLA.version}`, ...INSTALL_FLAGS]) !== 0)
    fail('Valhalla could not be installed.');
}

const isOnPath = (name) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'].some((folder) =>
    [name, `${name}.exe`].some((file) => existsSync(join(folder, file))),
  );

const isThere = ({ name, aliases, setting }) =>
  Boolean(setting && process.env[setting]) || [name, ...aliases].some(isOnPath);

export function installPrograms() {
  const missing = PROGRAMS.filter((program) => !isThere(program));
  if (missing.length === 0) return;
  const names = missing.map(({ name }) => name);
  if (isOnPath('apt-get')) {
    const sudo = process.getuid() === 0 ? [] : ['sudo'];
    const aptGet = (...args) => {
      const [command, ...rest] = [
        ...sudo,
        'env',
        'DEBIAN_FRONTEND=noninteractive',
        'apt-get',
        '-qq',
        ...args,
      ];
      return run(command, rest);
    };
    say(`The tests need ${names.join(' and ')}. Installing with ${[...sudo, 'apt-get'].join(' ')}`);
    aptGet('update');
    aptGet('install', '--yes', '--no-install-recommends', ...names);
  }
  const hints = missing
    .filter((program) => !isThere(program))
    .map(
      ({ name, brew, setting }) =>
        `  ${name}: "apt-get install ${name}" on Debian, "${brew}" on macOS${setting ? `; or put its path in ${setting}` : ''}`,
    );
  if (hints.length > 0)
    fail(`The tests need these on PATH. Install them, and run the tests again:\n${hints.join('\n')}`);
}
