import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { layersRule } from './scripts/layers-rule.js';

const mayImport = {
  core: [],
  graphql: ['core'],
  drizzle: ['core'],
  formats: ['core'],
  'connect-client': ['core', 'graphql', 'formats'],
  ntp: ['core'],
  workspace: ['core', 'graphql', 'formats', 'connect-client', 'ntp'],
  codemirror: ['core'],
  playground: ['core', 'codemirror', 'graphql', 'formats', 'connect-client', 'ntp', 'workspace'],
  'language-server': ['core', 'workspace'],
  cli: [
    'core',
    'graphql',
    'formats',
    'connect-client',
    'ntp',
    'workspace',
    'playground',
    'language-server',
  ],
  vscode: ['language-server'],
  fixtures: [],
};
/** The folders of a package's source, from the bottom. Each imports only from the rows above its own. */
const layers = {
  core: [
    ['diagnostics'],
    ['tasks', 'language'],
    ['syntax'],
    ['selection', 'liquidjs'],
    ['shapes', 'limits'],
    ['analysis'],
    ['boundary'],
    ['kinds'],
    ['output'],
    ['render', 'tags'],
    ['document'],
    ['rules'],
    ['check'],
    ['generate', 'editor', 'testing'],
    ['quickflo'],
  ],
  'connect-client': [
    ['model'],
    ['values'],
    ['resolve', 'hosted'],
    ['catalog', 'rules'],
    ['kinds', 'live', 'sheets'],
    ['sample'],
  ],
  drizzle: [['dialects'], ['model'], ['plan'], ['statements'], ['fetch']],
  formats: [['text', 'yaml', 'cells'], ['csv', 'xlsx'], ['tables']],
  graphql: [['paging'], ['http', 'operation'], ['plan', 'shape'], ['fetch']],
  workspace: [
    ['files'],
    ['config'],
    ['platform', 'templates'],
    ['init', 'pasted'],
    ['preview', 'delivery'],
    ['find'],
    ['editor'],
  ],
  codemirror: [['service'], ['colours'], ['features']],
  'language-server': [['files'], ['session'], ['findings'], ['features']],
  vscode: [['client'], ['preview']],
};
const tests = ['**/*.test.ts', '**/test/**'];

const noNode = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'This package also runs in a browser.',
};

function layering(name, allowed, ...more) {
  const forbidden = Object.keys(mayImport).filter((other) => !allowed.includes(other));
  const patterns = [
    {
      regex: `^@liquid-pipette/(${forbidden.join('|')})(/|$)`,
      message: `${name} may import ${allowed.join(', ') || 'no sibling'}.`,
    },
    {
      regex: `(^|/)(${Object.keys(mayImport).join('|')})/(src|dist)/`,
      message: 'Import a sibling by its package name.',
    },
    ...more,
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

/** Forbids a folder every other folder of its package that is not in a lower layer. */
function folderLayering(name, rows) {
  return rows.flatMap((row, height) =>
    row.map((folder) => {
      const lower = rows.slice(0, height).flat();
      // A dialect is written against the package's public names.
      const isDialect = folder === 'quickflo';
      return {
        files: [`packages/${name}/src/${folder}/**/*.ts`],
        ignores: tests,
        rules: {
          'pipette/layers': [
            'error',
            { folder, lower: isDialect ? [...lower, 'index.js'] : lower },
          ],
        },
      };
    }),
  );
}

export default defineConfig(
  { ignores: ['**/dist/', '.nx/', 'packages/cli/test/released/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        ['console', 'process', 'URL', 'performance', 'fetch', 'Buffer'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
  },
  { files: ['examples/*/page.js'], languageOptions: { globals: { document: 'readonly' } } },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['packages/*/src/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-nested-ternary': 'error',
      'max-lines': ['error', 300],
    },
  },
  ...Object.entries(mayImport).flatMap(([name, allowed]) => [
    { files: [`packages/${name}/**/*.{ts,tsx}`], rules: layering(name, allowed) },
    {
      files: tests.map((glob) => `packages/${name}/${glob}`),
      rules: layering(name, [...allowed, 'fixtures']),
    },
  ]),
  { plugins: { pipette: { rules: { layers: layersRule } } } },
  ...Object.entries(layers).flatMap(([name, rows]) => folderLayering(name, rows)),
  ...['drizzle', 'formats', 'workspace', 'codemirror', 'language-server'].map((name) => ({
    files: [`packages/${name}/src/**/*.ts`],
    rules: {
      ...layering(name, mayImport[name], noNode),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  })),
  {
    files: ['packages/connect-client/src/{sheets,sample}/**/*.ts'],
    ignores: tests,
    rules: {
      ...layering('connect-client', mayImport['connect-client'], noNode),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: tests,
    rules: {
      ...layering('core', [], noNode),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
);
