import { parseCatalog } from '@liquid-pipette/connect-client';
import { mistakeCases, readFixture } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { memoryFiles, Workspace } from '../src/index.js';

const catalog = await parseCatalog(readFixture('cases/catalog.json'), 'catalog.json');

test.each(mistakeCases())('$name', async ({ wrong, right, says = '', kind, file, partials }) => {
  const messages = async (text) => {
    const workspace = new Workspace(memoryFiles({ ...partials, [file]: text }));
    const findings = await (await workspace.open(file, { kind, catalog })).check();
    return findings.map(({ message }) => message);
  };
  expect(await messages(wrong)).toEqual([expect.stringMatching(new RegExp(says))]);
  expect(await messages(right)).toEqual([]);
});
