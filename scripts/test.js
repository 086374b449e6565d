import { installAndBuild, installPrograms, run } from './set-up.js';

installPrograms();
installAndBuild();
process.exitCode = run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
