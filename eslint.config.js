import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCircles } from './scripts/no-circles.js';

const PARTS = ['contract', 'planning', 'pipeline', 'formats', 'api', 'worker'];

const SAME_EVERYWHERE = 'Powers round differently from one Node.js to the next. Use power() or a product.';
const POWERS = {
  selector: ':matches(BinaryExpression[operator="**"][left.value!=2], AssignmentExpression[operator="**="])',
  message: SAME_EVERYWHERE,
};

const REDIS = ['^(ioredis|bullmq|@nestjs/bullmq)($|/)', 'Only libs/pipeline knows Redis.'];
// The worker's processors are BullMQ's, but it opens no connection of its own.
const CONNECTIONS = ['^ioredis($|/)', REDIS[1]];
const NEST = ['^@nestjs/', 'Nest stays out of the code that plans a day without a service.'];
const FILES = [
  '^(node:)?(fs|http|https|net|child_process)($|/)',
  'This lib knows nothing of files or the network.',
];
const NODE = ['^node:', 'The page runs in a browser.'];
const SOLVERS = [
  '^#planning($|/(?!audit/|desk/|replan/))',
  'The page judges plans, and leaves planning to the service.',
];

/** Imports point one way. This holds for static and dynamic imports, and for re-exports. */
function mayImport(folder, parts, ...bans) {
  const others = PARTS.filter((part) => !parts.includes(part));
  const allowed = parts.map((part) => `#${part}`).join(', ') || 'no other part of the project';
  const rules = [
    [`^(#(${others.join('|')})|ringhaul)($|/)`, `${folder} may import ${allowed}.`],
    ['^\\..*/(src|dist)/', 'Reach another part by its #name.'],
    ...bans,
  ].map(([pattern, message]) => ({
    selector: `[type=/^(Import|Export)/] > Literal.source[value=/${pattern.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  if (['libs/contract', 'libs/planning'].includes(folder)) rules.push(POWERS);
  return { files: [`${folder}/src/**`], rules: { 'no-restricted-syntax': ['error', ...rules] } };
}

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$', ignoreRestSiblings: true }],
    },
  },
  { files: ['test/web/**', 'bench/page.js'], languageOptions: { globals: globals.browser } },
  { files: ['test/**'], languageOptions: { globals: globals.vitest } },
  {
    files: ['apps/web/src/**'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    plugins: { layout: { rules: { 'no-circles': noCircles } } },
    rules: { 'layout/no-circles': 'error' },
  },
  {
    files: ['libs/{contract,planning}/src/**'],
    rules: {
      'no-restricted-properties': ['error', { object: 'Math', property: 'pow', message: SAME_EVERYWHERE }],
    },
  },
  mayImport('libs/contract', [], REDIS, NEST, FILES),
  mayImport('libs/planning', ['contract'], REDIS, NEST, FILES),
  mayImport('libs/formats', ['contract'], REDIS, NEST),
  mayImport('libs/pipeline', ['contract']),
  mayImport('libs/ringhaul', ['contract', 'planning', 'formats'], REDIS, NEST),
  mayImport('apps/api', ['contract', 'planning', 'pipeline', 'formats'], REDIS),
  mayImport('apps/worker', ['contract', 'planning', 'pipeline', 'formats'], CONNECTIONS),
  mayImport('apps/cli', PARTS, REDIS),
  mayImport('apps/web', ['contract', 'formats', 'planning'], REDIS, NEST, NODE, SOLVERS),
);
