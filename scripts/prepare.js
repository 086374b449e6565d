// npm runs this when it packs the project or installs it from git, which is why it builds. It also runs it
// for `npx ringhaul` in a checkout, and for an install with no build tools, where there is nothing to do.
import { existsSync } from 'node:fs';
import { run } from './set-up.js';

const isNpxInCheckout = process.env.npm_command === 'exec' && existsSync('dist/apps/cli/src/main.js');

if (!isNpxInCheckout && existsSync('node_modules/@nestjs/cli'))
  process.exitCode = run('npm', ['run', '--silent', 'build']);
