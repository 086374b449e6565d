// Adds up the result files that Jest wrote with --json.
import { readFileSync } from 'node:fs';

const results = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, 'utf8')));
const total = (field) => results.reduce((sum, result) => sum + result[field], 0);

// A file that cannot even load has no tests to count, and must not pass unseen.
console.log(
  `${total('numPassedTests')} passed, ${total('numFailedTests') + total('numRuntimeErrorTestSuites')} failed`,
);
