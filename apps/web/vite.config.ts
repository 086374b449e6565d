import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { VIEW_STYLES } from '../../libs/formats/src/view/styles.js';

const fromRoot = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The report carries these styles as text. The page's policy wants them in a file. */
const viewStyles: Plugin = {
  name: 'view-styles',
  resolveId: (id) => (id === 'virtual:view.css' ? `\0${id}` : undefined),
  load: (id) => (id === '\0virtual:view.css' ? VIEW_STYLES : undefined),
};

export default defineConfig({
  // Relative addresses let a proxy serve the page under any path.
  base: './',
  plugins: [viewStyles],
  resolve: {
    alias: Object.fromEntries(
      ['contract', 'formats', 'planning'].map((lib) => [`#${lib}`, fromRoot(`libs/${lib}/src`)]),
    ),
  },
  build: {
    outDir: fromRoot('dist/web'),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // The page is served from the planner's own machine, and is one screen that needs nearly all of its code.
    chunkSizeWarningLimit: 1000,
    license: { fileName: 'licenses.md' },
  },
});
