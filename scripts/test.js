import { installAndBuild, installPrograms, run } from './set-up.js';

installPrograms();
installAndBuild();
process.exitCode = run('npm', ['run', '--silent', 'jest', '--', ...process.argv.slice(2)]);
