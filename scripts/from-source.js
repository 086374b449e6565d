// Lets Vitest run the libs from their TypeScript source, with no build.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, normalizePath } from 'vite';

const ROOT = normalizePath(fileURLToPath(new URL('..', import.meta.url)));
const THREAD = /(?<=new Worker\(\s*new URL\()'(\.[^']+)\.js'/;

const { imports, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const alias = Object.entries({ ...imports, ringhaul: exports['.'].default }).map(([name, built]) => ({
  find: new RegExp(`^${name.replace('*', '(.*)')}$`),
  replacement: built.replace('./dist/', ROOT).replace('*', '$1').replace(/\.js$/, '.ts'),
}));

/** Node.js 20 cannot start a thread from TypeScript, so the thread's code becomes one JavaScript file. */
async function bundle(entry) {
  const outDir = join(ROOT, 'node_modules/.cache/threads');
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    build: {
      ssr: entry,
      outDir,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: '[name]-[hash].mjs' } },
    },
  });
  const sources = output.flatMap(({ moduleIds }) => moduleIds).filter((id) => id.endsWith('.ts'));
  return { url: pathToFileURL(join(outDir, output[0].fileName)), sources };
}

export const fromSource = () => ({
  name: 'from-source',
  config: () => ({ resolve: { alias } }),
  enforce: 'pre',
  async transform(code, id) {
    const [, thread] = (id.endsWith('.ts') && THREAD.exec(code)) || [];
    if (!thread) return;
    const { url, sources } = await bundle(join(id, '..', `${thread}.ts`));
    for (const source of sources) this.addWatchFile(source);
    return { code: code.replace(THREAD, () => JSON.stringify(url)), map: null };
  },
});
