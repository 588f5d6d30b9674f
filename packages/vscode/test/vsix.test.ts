import { unzipSync, strFromU8 } from 'fflate';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { pack } from './pack.js';

const read = (name) => readFileSync(join(import.meta.dirname, '..', name), 'utf8');
let packed, files, manifest;
const textOf = (name) => strFromU8(files[`extension/${name}`]);

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'pipette-vsix-'));
  packed = pack(folder);
  files = unzipSync(readFileSync(packed.file));
  manifest = JSON.parse(textOf('package.json'));
  rmSync(folder, { recursive: true });
});

test('it packs with no warning, at the version of the other packages', () => {
  expect(packed.status).toBe(0);
  expect(packed.printed).not.toMatch(/warning/i);
  expect(manifest.version).toBe(JSON.parse(read('../cli/package.json')).version);
});

test('it holds each file that the manifest names, both servers and a page for each rule', () => {
  const named = Array.from(JSON.stringify(manifest).matchAll(/"\.\/(.*?)"/g), ([, name]) => name);
  expect(named).toContain('browser/extension.js');
  const pages = readdirSync(join(import.meta.dirname, '../../../docs/rules'));
  const wanted = [
    ...named,
    ...['node/server.js', 'browser/server.js', 'readme.md', 'LICENSE.txt'],
    ...pages.map((name) => `rules/${name}`),
  ];
  expect(wanted.filter((name) => !files[`extension/${name}`]?.length)).toEqual([]);
  expect(textOf('pipette.config.schema.json')).toBe(read('../cli/pipette.config.schema.json'));
});

test('it credits the libraries that are built in', () => {
  const licences = textOf('THIRD-PARTY-LICENSES.txt').split('\n');
  expect(licences).toEqual(expect.arrayContaining(['liquidjs', 'vscode-languageclient', 'zod']));
});
