// Runs the service under a stream of plans and random faults.
//   npm run soak -- [--faults N] [--seed N]
import { parseArgs } from 'node:util';
import { installAndBuild } from './set-up.js';

const { values } = parseArgs({
  options: { faults: { type: 'string', default: '1000' }, seed: { type: 'string', default: '1' } },
});
const [faults, seed] = [values.faults, values.seed].map(Number);
if (![faults, seed].every((value) => Number.isInteger(value) && value > 0)) {
  console.error('error: --faults and --seed must be whole numbers from 1');
  process.exit(2);
}

installAndBuild();
const { soak } = await import('../test/soak/soak.js');
const startedAt = Date.now();
const onFault = (number, kind, requests) => console.error(`${number}. ${kind}; ${requests} requests so far`);
const result = await soak({ faults, seed, onFault });
console.log(
  JSON.stringify({ seed, minutes: Math.round((Date.now() - startedAt) / 60_000), ...result }, null, 2),
);
process.exit(result.findings.length > 0 ? 1 : 0);
