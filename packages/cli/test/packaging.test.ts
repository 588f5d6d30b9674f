import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connectTo } from '../../../scripts/lspClient.js';
import { install, manifestOf, run } from './packed.js';
import { addressOf } from './playgroundSupport.js';

test('render, playground and lsp work from the tarball of the command', async () => {
  const cwd = install(['cli', 'fixtures']);
  const examples = 'node_modules/@liquid-pipette/fixtures/examples';
  const args = [
    'render',
    `${examples}/episode.adi.xml.liquid`,
    '--catalog',
    `${examples}/catalog.yaml`,
    '--title',
    'ep-201',
  ];
  expect(run(cwd, 'node_modules/.bin/pipette', ...args)).toContain('Value="Ice &amp; Iron"');

  const serving = ['playground', examples, '--no-open', '--port', '0'];
  const url = await addressOf(spawn('node_modules/.bin/pipette', serving, { cwd }));
  const [, script] = /src="(.*?)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  const reply = await fetch(new URL('api/changes', url), {
    method: 'POST',
    headers: {
      authorization: url.hash.replace('#token=', 'Bearer '),
      'content-type': 'application/json',
    },
    body: '{}',
  });
  expect((await reply.json()).listing.templates).toContain('episode.adi.xml.liquid');

  const editor = await connectTo(spawn('node_modules/.bin/pipette', ['lsp'], { cwd }), cwd);
  const found = editor.nextFindings('t.liquid');
  editor.setText('t.liquid', '{{ a | upcse }}');
  const [{ codeDescription }] = (await found).diagnostics;
  await editor.stop();
  expect(readFileSync(new URL(codeDescription.href), 'utf8')).toContain('# unknown-filter');
});

test('core works alone', () => {
  const script = `import { renderSync } from '@liquid-pipette/core';
    console.log(renderSync('{{ a }}', { data: { a: 'alone' } }).output);`;
  expect(run(install(['core']), process.execPath, '--input-type=module', '-e', script)).toBe(
    'alone\n',
  );
});

test('the Drizzle source loads with only core under it', () => {
  const script = `console.log(Object.keys(await import('@liquid-pipette/drizzle')), Object.keys(await import('@liquid-pipette/core/testing')));`;
  expect(
    run(install(['core', 'drizzle']), process.execPath, '--input-type=module', '-e', script),
  ).toBe("[ 'drizzleSource', 'shapeOfDrizzle' ] [ 'checkSource' ]\n");
});

test('the language server loads with all the libraries under it', () => {
  const cwd = install([
    'core',
    'graphql',
    'formats',
    'connect-client',
    'ntp',
    'workspace',
    'language-server',
  ]);
  const script = `console.log(Object.keys(await import('@liquid-pipette/language-server')));`;
  expect(run(cwd, process.execPath, '--input-type=module', '-e', script)).toBe("[ 'serve' ]\n");
});

test('the root package, which a git URL installs, has the dependencies of the command', () => {
  expect(manifestOf('.').dependencies).toEqual(manifestOf('packages/cli').dependencies);
});
