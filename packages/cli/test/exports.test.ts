import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { REPO, sandbox } from './support.js';

test('the exports are those that have been promised', async () => {
  const entries = [
    'core',
    'graphql',
    'connect-client',
    'ntp',
    'workspace',
    'language-server',
    'fixtures',
  ].flatMap((folder) => {
    const { name, exports } = JSON.parse(
      readFileSync(join(REPO, 'packages', folder, 'package.json'), 'utf8'),
    );
    return Object.entries(exports).flatMap(([path, { types }]) =>
      types && path !== './internal'
        ? [[name + path.slice(1), join(REPO, 'packages', folder, types)]]
        : [],
    );
  });
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [], noLib: true },
  );
  const checker = program.getTypeChecker();
  const lists = entries.map(([name, file]) => {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    return `${name}\n${symbols
      .map((symbol) => `  ${symbol.name}\n`)
      .sort()
      .join('')}`;
  });
  await expect(lists.join('\n')).toMatchFileSnapshot('exports.txt');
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
      declare const console: { log(text: string): void };
      const output: string = renderSync('{{ a }}', { data: { a: rowVariables([7], 0).$item } }).output;
      console.log(output);`,
  });
  symlinkSync(join(REPO, 'node_modules'), join(cwd, 'node_modules'));
  const run = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  run('node_modules/typescript/bin/tsc');
  expect(run('app.js')).toBe('7\n');
});
