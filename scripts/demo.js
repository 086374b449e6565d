import { mkdirSync } from 'node:fs';
import { installAndBuild, run } from './set-up.js';

const DAY = 'out/city.json';
const REPORT = 'out/city.plan.html';

function ringhaul(...args) {
  console.error(`\n> npx ringhaul ${args.join(' ')}\n`);
  const status = run(process.execPath, ['dist/apps/cli/src/main.js', ...args]);
  if (status !== 0) process.exit(status);
}

installAndBuild();
mkdirSync(new URL('../out', import.meta.url), { recursive: true });
ringhaul('example', 'city', '--out', DAY);
ringhaul('plan', DAY, '--time-limit', '15', '--out', REPORT, '--out', 'out/city.plan.xlsx');
console.log(
  `\nThe map, the timeline and the route sheets are in ${new URL(`../${REPORT}`, import.meta.url)}`,
);
