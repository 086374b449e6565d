import { installAndBuild, installPrograms, installValhalla, run } from './set-up.js';

installPrograms();
installAndBuild();
installValhalla();
process.exitCode = run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
