import { chmodSync } from 'node:fs';

chmodSync(new URL('../dist/apps/cli/src/main.js', import.meta.url), 0o755);
