import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { publicSignatures } from '../../../scripts/publicSignatures.js';
import { publishedPackages } from '../../../scripts/publishedPackages.js';
import { REPO, sandbox } from './support.js';

const publicEntries = publishedPackages(REPO).flatMap(({ folder, manifest: { name, exports } }) =>
  Object.entries(exports)
    .filter(([path, { types }]) => types && !path.startsWith('./internal'))
    .map(([path, { types }]) => [name + path.slice(1), join(REPO, 'packages', folder, types)]),
);

test('the exports and their signatures are those that have been promised', async () => {
  const signatures = publicSignatures(Object.fromEntries(publicEntries));
  await expect(signatures).toMatchFileSnapshot('signatures.txt');
});

describe('the signatures of a package', () => {
  const FILES = {
    'index.d.ts': "export { Context, open } from './context.js';",
    'context.d.ts': `import type { Place } from './place.js';
      /** A comment. */
      export declare class Context { private cache; placeOf(at: number): Place; }
      export declare function open(): import('./place.js').Options;`,
    'place.d.ts': `export type Place = 'text' | 'attribute';
      export interface Options { strict: boolean }
      export interface Unused { a: 1 }`,
  };
  const signaturesAfter = (from, to) => {
    const files = Object.entries(FILES).map((file) => file.map((one) => one.replaceAll(from, to)));
    const { cwd } = sandbox(Object.fromEntries(files));
    return publicSignatures({ main: join(cwd, 'index.d.ts') });
  };

  test.each([
    ['a parameter', 'at: number', 'at?: number'],
    ['a member of a union that is not exported', " | 'attribute'", ''],
    ['a field of an inferred type', 'strict: boolean', 'strict: true'],
    ['a class that becomes only a type', '{ Context,', '{ type Context,'],
  ])('change with %s', (_, from, to) => {
    expect(signaturesAfter(from, to)).not.toBe(signaturesAfter('', ''));
  });

  test.each([
    ['the name of a file', 'place.', 'moved.'],
    ['a comment', '/** A comment. */', ''],
    ['a private member', 'private cache;', '#private;'],
    ['a type that no export reaches', 'a: 1', 'a: 2'],
  ])('do not change with %s', (_, from, to) => {
    expect(signaturesAfter(from, to)).toBe(signaturesAfter('', ''));
  });
});

test('core bundles for a browser, and runs with no Node API', async () => {
  const contents = `import * as core from '@liquid-pipette/core';
    report(core.renderSync('<a>{{ b }}</a>', { file: 't.xml', data: { b: '&' } }).output);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: REPO },
    bundle: true,
    platform: 'browser',
    write: false,
    treeShaking: false,
  });
  let output;
  runInNewContext(outputFiles[0].text, { report: (text) => (output = text) });
  expect(output).toBe('<a>&amp;</a>');
});

test.each(['cjs', 'esm'])(
  'an application bundles for Node as %s, and runs alone',
  async (format) => {
    const contents = `import { renderSync } from '@liquid-pipette/core';
    import { compileStep } from '@liquid-pipette/core/quickflo';
    import { metadataKind } from '@liquid-pipette/connect-client';
    import { ntpKind } from '@liquid-pipette/ntp';
    console.log(compileStep('{{ a }}').resolveSync({ data: { a: 1 } }).value, ntpKind(metadataKind()).name);
    try { renderSync('[1,]', { file: 't.json', data: {} }); } catch (error) { console.log(error.message); }`;
    const { cwd } = sandbox();
    const outfile = join(cwd, `app.${format === 'cjs' ? 'cjs' : 'mjs'}`);
    // LiquidJS's own CommonJS build needs this in any bundle that is a module.
    const js =
      format === 'esm'
        ? "import { createRequire as c } from 'node:module'; const require = c(import.meta.url);"
        : '';
    await build({
      stdin: { contents, resolveDir: REPO },
      bundle: true,
      platform: 'node',
      format,
      outfile,
      banner: { js },
      logLevel: 'error',
    });
    expect(execFileSync(process.execPath, [outfile], { cwd, encoding: 'utf8' })).toMatch(
      /^1 ntp\n.*Nothing follows this comma/,
    );
  },
);

test.each([
  { module: 'nodenext' },
  { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' },
])('a CommonJS TypeScript project with %j imports the packages', (settings) => {
  const { cwd } = sandbox({
    'package.json': '{ "type": "commonjs" }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...settings,
        strict: true,
        skipLibCheck: true,
        types: [],
        lib: ['es2022'],
      },
    }),
    'app.ts': `import { renderSync } from '@liquid-pipette/core';
      import { rowVariables } from '@liquid-pipette/core/quickflo';
      ${publicEntries.map(([name], at) => `import type * as entry${at} from '${name}';`).join('\n')}
      declare const console: { log(text: string): void };
      const output: string = renderSync('{{ a }}', { data: { a: rowVariables([7], 0).$item } }).output;
      console.log(output);`,
  });
  symlinkSync(join(REPO, 'node_modules'), join(cwd, 'node_modules'));
  const run = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  run('node_modules/typescript/bin/tsc');
  expect(run('app.js')).toBe('7\n');
});
