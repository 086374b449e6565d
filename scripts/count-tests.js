// Adds up the JSON reports of Vitest in a folder.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [, , folder] = process.argv;
const files = readdirSync(folder).flatMap(
  (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).testResults,
);
const count = (items, status) => items.filter((item) => item.status === status).length;
const tests = files.flatMap((file) => file.assertionResults);
// A file that cannot load, or whose set-up fails, has no failed test to count, and must not pass unseen.
const withNoFailedTest = files.filter((file) => count(file.assertionResults, 'failed') === 0);

console.log(
  `${count(tests, 'passed')} passed, ${count(tests, 'failed') + count(withNoFailedTest, 'failed')} failed`,
);
