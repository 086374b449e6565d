import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { roads } from '../audit/worked-plans.js';
import { scratchFolder } from '../support/processes.js';
import { Ringhaul } from '../support/service.js';

/** The settings under which a command takes its standard error for a terminal. */
export const ON_TERMINAL = {
  TERM: 'xterm',
  NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true;process.stderr.columns=200',
};

export async function ringhaul(args, env) {
  const command = new Ringhaul(args, env);
  return { status: await command.ended, stdout: command.stdout, stderr: command.stderr };
}

/** A scratch folder with these files, as a function that gives a path inside it. Objects become JSON. */
export function folderWith(files = {}) {
  const folder = scratchFolder();
  const at = (name = '') => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return at;
}

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** One truck drives its ring twice: 40 km loaded, 8 km empty and 10 km from and to the depot. */
export const smallDay = (changes) => ({
  version: 1,
  name: 'Monday',
  distances: roads(),
  orders: [
    { from: 'A1', to: 'B1', cargo: 'sand', tonnes: 20 },
    { from: 'A2', to: 'B2', cargo: 'soil', tonnes: 20 },
  ],
  fleets: [{ id: 'T', depot: 'D', capacityTonnes: 10 }],
  options: { method: 'textbook' },
  ...changes,
});

export const partialDay = () =>
  smallDay({ fleets: [{ id: 'T', depot: 'D', capacityTonnes: 10, cargoes: ['sand'] }] });
