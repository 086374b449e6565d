// An ESLint rule. The usual plugins look for circles of files only, and pass over imports of types.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const SOURCE = /\.tsx?$/;
const scanned = new Map();

/** The relative imports in a file's text. */
const importsIn = (file, text) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => {
      const path = resolve(dirname(file), fileName);
      const stem = path.replace(/\.js$/, '');
      return { target: [`${stem}.ts`, `${stem}.tsx`].find(existsSync) ?? path, pos };
    });

/** What a file, or any file in a folder, imports. */
function importsOf(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return readdirSync(path).flatMap((name) => importsOf(join(path, name)));
  if (!stats || !SOURCE.test(path)) return [];
  if (scanned.get(path)?.at !== stats.mtimeMs)
    scanned.set(path, { at: stats.mtimeMs, imports: importsIn(path, readFileSync(path, 'utf8')) });
  return scanned.get(path).imports;
}

/** The file or folder directly in `folder` that holds `path`, or `..`. */
const entryOf = (folder, path) => relative(folder, path).split(sep)[0];

/** The shortest chain of imports from one entry of a folder to another. */
function chain(folder, from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [entry, soFar] of chains) {
    if (entry === to) return soFar;
    for (const { target } of importsOf(join(folder, entry))) {
      const next = entryOf(folder, target);
      if (next !== '..' && !chains.has(next)) chains.set(next, [...soFar, next]);
    }
  }
}

/** Within each folder, imports among its files and folders point one way. */
export const noCircles = {
  meta: { type: 'problem', messages: { circle: 'This import closes a circle: {{circle}}.' } },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        let folder = dirname(filename);
        while (entryOf(folder, target) === '..') folder = dirname(folder);
        const own = entryOf(folder, filename);
        const back = chain(folder, entryOf(folder, target), own);
        if (!back) continue;
        const data = { circle: [own, ...back].join(' > ') };
        report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'circle', data });
      }
    },
  }),
};
