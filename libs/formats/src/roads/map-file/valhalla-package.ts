import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';

/** It is heavy and has no Windows build, so it is no dependency. The configuration is written for this version. */
const [NAME, VERSION] = ['@valhallajs/valhallajs', '3.9.2'];
const PLATFORMS = ['linux/x64', 'linux/arm64', 'darwin/arm64'];

const require = createRequire(import.meta.url);

export type Actor = Record<'locate' | 'matrix' | 'route' | 'tile', (query: object) => Promise<unknown>>;

export interface ValhallaPackage {
  Actor: new (config: object) => Actor;
  version: string;
  /** The path of `valhalla_build_tiles`. */
  builder: string;
}

export function loadValhalla(): ValhallaPackage {
  const platform = `${process.platform}/${process.arch}`;
  if (!PLATFORMS.includes(platform))
    throw new Error(
      `Valhalla, which reads map files, has no build for ${platform}. Use a server with --valhalla URL.`,
    );
  let entry: string;
  try {
    entry = require.resolve(NAME);
  } catch {
    throw new Error(
      `A map file needs the package ${NAME}, which takes 264 MB. Add it with:\n  ${installCommand()}`,
    );
  }
  const { Actor, VALHALLA_VERSION } = require(entry);
  return {
    Actor,
    version: VALHALLA_VERSION,
    builder: join(dirname(entry), platform, 'valhalla_build_tiles'),
  };
}

/** For a checkout, a global install or a project that depends on Ringhaul, from whatever the current folder is. */
function installCommand(): string {
  const root = dirname(require.resolve('ringhaul/package.json'));
  const isInstalled = basename(dirname(root)) === 'node_modules';
  const project = isInstalled ? resolve(root, '../..') : root;
  if (!existsSync(join(project, 'package.json'))) return `npm install --global ${NAME}@${VERSION}`;
  const where = project === process.cwd() ? '' : ` --prefix '${project.replaceAll("'", "'\\''")}'`;
  return `npm install${where}${isInstalled ? '' : ' --no-save'} ${NAME}@${VERSION}`;
}
