import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withHouseIds } from './batchSupport.js';
import { configOf, ID } from './deliverSupport.js';
import { sandbox } from './support.js';

/** Strikes as the file "2" of the title "b" is about to take its name, or its folder is. */
const STRIKE = `
const fs = require('node:fs');
const { renameSync } = fs;
let hasStruck = false;
fs.renameSync = (from, to) => {
  if (!hasStruck && process.send && /^out\\/b(?:.2)?$/.test(to)) {
    hasStruck = true;
    const { STRIKE } = process.env;
    if (STRIKE === 'refuse') throw Object.assign(new Error(), { code: 'EPERM' });
    if (STRIKE !== 'writer') process.kill(process.ppid, 'SIGKILL');
    if (STRIKE !== 'command') process.kill(process.pid, 'SIGKILL');
  }
  renameSync(from, to);
};`;

describe.skipIf(process.platform === 'win32').each([
  ['a new folder', ID, false],
  ['an earlier folder', ID, true],
  ['no folder', undefined, false],
  ['no folder, over earlier files', undefined, true],
])('a package with %s', (_, folder, hasEarlier) => {
  async function struck(strike) {
    const files = ['1', '2', '3'].map((n) => ({
      template: 't.liquid',
      name: folder ? n : `${ID}.${n}`,
    }));
    const box = sandbox({
      't.liquid': 'old',
      'strike.cjs': STRIKE,
      'c.json': JSON.stringify({ version: 1, titles: withHouseIds(['a', 'b', 'c']) }),
      'pipette.config.json': configOf({ folder, files }),
    });
    const deliver = (flags, env = {}) =>
      box.run(['deliver', 'd', '--out', 'out', ...flags], { env });
    if (hasEarlier) await deliver(['--all']);
    writeFileSync(join(box.cwd, 't.liquid'), 'new');
    const env = { STRIKE: strike, NODE_OPTIONS: '--require ./strike.cjs' };
    const result = await deliver(['--all'], env);
    const names = () => readdirSync(join(box.cwd, 'out'), { recursive: true }).sort();
    const textsOf = (title) =>
      names()
        .filter((name) => name.startsWith(title) && statSync(join(box.cwd, 'out', name)).isFile())
        .map((name) => box.read(`out/${name}`))
        .join();
    return {
      result,
      deliver,
      textsOf,
      hidden: () => names().filter((name) => name.startsWith('.')),
    };
  }
  const [NEW, EARLIER] = ['new,new,new', hasEarlier ? 'old,old,old' : ''];

  test('is finished when the command is killed', async () => {
    const { result, textsOf, hidden } = await struck('command');
    expect([result.signal, textsOf('b'), hidden()]).toEqual(['SIGKILL', NEW, []]);
    expect([NEW, EARLIER]).toContain(textsOf('c'));
  });

  test('is whole or absent when the writer is killed', async () => {
    const { result, textsOf, hidden } = await struck('writer');
    expect([result.code, textsOf('c'), hidden()]).toEqual([2, EARLIER, []]);
    expect([NEW, EARLIER]).toContain(textsOf('b'));
  });

  test('never mixes old and new when both are killed, and the next run mends it', async () => {
    const { deliver, textsOf, hidden } = await struck('both');
    expect(textsOf('b')).not.toMatch(/old.*new|new.*old/);
    await deliver(['--title', 'a']);
    expect([textsOf('b'), hidden()]).toEqual([folder && !hasEarlier ? '' : NEW, []]);
  });

  test('stays as it was when the disk refuses one file', async () => {
    const { result, textsOf, hidden } = await struck('refuse');
    expect([result.code, textsOf('b'), textsOf('c'), hidden()]).toEqual([2, EARLIER, NEW, []]);
  });
});
