import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { REPO } from './support.js';

test('the exports are those that have been promised', async () => {
  const entries = ['core', 'connect-client', 'ntp', 'fixtures'].flatMap((folder) => {
    const { name, exports } = JSON.parse(
      readFileSync(join(REPO, 'packages', folder, 'package.json'), 'utf8'),
    );
    return Object.entries(exports).flatMap(([path, { types }]) =>
      types ? [[name + path.slice(1), join(REPO, 'packages', folder, types)]] : [],
    );
  });
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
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
