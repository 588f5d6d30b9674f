import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const mayImport = {
  core: [],
  'connect-client': ['core'],
  ntp: ['core'],
  cli: ['core', 'connect-client', 'ntp'],
  fixtures: [],
};
const tests = ['**/*.test.ts', '**/test/**'];

const noNode = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'core also runs in a browser.',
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

export default defineConfig(
  { ignores: ['**/dist/', '.nx/'] },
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
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['packages/*/src/**/*.ts'],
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
      'max-lines': ['error', 300],
    },
  },
  ...Object.entries(mayImport).flatMap(([name, allowed]) => [
    { files: [`packages/${name}/**/*.ts`], rules: layering(name, allowed) },
    {
      files: tests.map((glob) => `packages/${name}/${glob}`),
      rules: layering(name, [...allowed, 'fixtures']),
    },
  ]),
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: [...tests, 'packages/core/src/quickflo/**'],
    rules: {
      ...layering('core', [], noNode),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
);
