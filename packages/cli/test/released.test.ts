import { parseSheetCatalog } from '@liquid-pipette/connect-client/sheets';
import { parseSelection, project } from '@liquid-pipette/core';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, REPO } from './support.js';

// The files in this folder were written for, or by, a release. They must never be edited.
const cwd = join(REPO, 'packages/cli/test/released');
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const node = (...args) =>
  execFileSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });

test.each(readdirSync(join(cwd, 'programs')))('the program %s prints what it did', (name) => {
  const expected = Array.from(
    read(`programs/${name}`).matchAll(/^\/\/ → (.*)/gm),
    ([, line]) => `${line}\n`,
  );
  expect(node(`programs/${name}`)).toBe(expected.join(''));
});

const templates = readdirSync(join(cwd, 'outputs'));
const renders = ['catalog.yaml', 'snapshot.json'].flatMap((catalog) =>
  templates.map((name) => [name, catalog]),
);

test.each(renders)('%s renders from %s as it did', (name, catalog) => {
  expect(node(BIN, 'render', name, '--catalog', catalog, '--title', 'ep-201')).toBe(
    read(`outputs/${name}`),
  );
});

test.each(['titles.csv', 'titles.xlsx'])('%s opens whole, as it did', async (name) => {
  const content = name.endsWith('.csv') ? read(name) : readFileSync(join(cwd, name));
  expect(await parseSheetCatalog(content, name)).toEqual(JSON.parse(read(`${name}.json`)));
});

test('a saved selection selects what it did', () => {
  const { data, expected } = JSON.parse(read('projection.json'));
  expect(project(data, parseSelection(read('selection.json')))).toEqual(expected);
});
