// Asks the referee in ../shared about the worked plans that the audit is tested on.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { changed } from '../audit/changed.js';
import { FAULTY, LEGAL } from '../audit/trade-cases.js';

const SHARED = process.env.RINGHAUL_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));
const { checkPlan } = await import(pathToFileURL(join(SHARED, 'tools/check-plan.mjs')).href);

function faultsOf({ worked, changes }) {
  const { day, plan } = JSON.parse(JSON.stringify(changed(worked(), changes)));
  return checkPlan(day, plan).faults;
}

test.each(LEGAL)('the referee too passes $worked.name with $changes', (legal) => {
  expect(faultsOf(legal)).toEqual([]);
});

test.each(FAULTY)('the referee too refuses $fault', (faulty) => {
  expect(faultsOf(faulty)).not.toEqual([]);
});
