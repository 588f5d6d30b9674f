import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  button,
  download,
  draftsOf,
  drop,
  newTab,
  notices,
  openDraft,
  pickTitle,
  problems,
  settings,
} from '../../playground/test/controls.js';
import {
  editor,
  eventually,
  inBrowser,
  paste,
  seriousViolations,
} from '../../playground/test/support.js';
import { catalogOf, controlsOf, openFolder } from './folderControls.js';
import { serve } from './playgroundSupport.js';

const latin = (text) => Buffer.from(text, 'latin1');
const previewWith = ({ bar }) =>
  eventually(() => bar.getByLabel('Preview with').locator('option:checked').innerText());

async function restart({ child, done, url, box }, args = []) {
  child.kill();
  await done;
  return serve({}, [...args, '--port', url.port], { box });
}

inBrowser('the drafts of a folder', () => {
  test("an earlier run's tab recovers, and its text is saved from the new one", async () => {
    const old = await openFolder({ 'a.liquid': "A {% include 'b' %}", 'b.liquid': 'B' });
    await eventually(old.output).toBe('A B');
    old.write('b.liquid', 'C');
    const server = await restart(old);
    await old.says(/This page has no access/);
    const fresh = controlsOf(await newTab(old.page, server.url.href), server);
    await old.append(' old');
    await eventually(fresh.shown).toMatch(/ old$/);
    await fresh.append(' new');
    await fresh.click('Save');
    await old.says('Saved');
    await eventually(old.output).toBe('A C old new');
    await old.append('!');
    await old.click('Save');
    await eventually(() => old.read('a.liquid')).toMatch(/ old new!$/);

    const bare = controlsOf(await newTab(old.page, server.url.origin), server);
    await bare.says('Saved');
  });

  test("a tab takes no other folder's token, and that folder's page still has its text", async () => {
    const old = await openFolder({ 'one/a.liquid': 'One', 'two/a.liquid': 'Two' }, ['one']);
    await old.append('!');
    const server = await restart(old, ['two']);
    const other = controlsOf(await newTab(old.page, server.url.href), server);
    await other.says('Saved');
    await old.click('Save');
    await old.page.getByText('Open the whole address').first().waitFor();
    await openDraft(other.page, /a\.liquid.*unsaved in .*one/);
    await eventually(other.shown).toBe('One!');
    expect([old.read('one/a.liquid'), old.read('two/a.liquid')]).toEqual(['One', 'Two']);
  });

  test('two tabs that have not heard of each other both keep their edits', async () => {
    const prepare = (page) =>
      page.context().addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
    const first = await openFolder({ 'a.liquid': 'A' }, [], { prepare });
    const second = controlsOf(await newTab(first.page, first.url.href), first);
    await first.append(' one');
    await second.append(' two');
    await second.page.reload();
    await second.says(/Two tabs changed it at once/);
    await second.click('Save');
    await second.says('Saved');
    expect([await second.shown(), first.read('a.liquid')]).toEqual(['A two', 'A two']);
    await second.click('Put in the editor');
    await eventually(second.shown).toBe('A one');
  });

  test('each data file keeps its edits, which Ctrl+S saves', async () => {
    const folder = await openFolder({
      'a.liquid': 'A {{ entity.name }}',
      'catalog.yaml': catalogOf('First'),
      'other.csv': latin('House ID,Name\r\n1,Été\r\n'),
    });
    const { page, bar, output, click, says, read, change } = folder;
    const choose = (value) => bar.getByLabel('Preview with').selectOption(value);
    await eventually(output).toBe('A First');
    await paste(page, catalogOf('Edited'), 'Data');
    await previewWith(folder).toBe('catalog.yaml (edited)');
    await choose('other.csv');
    await notices(page).toContain('other.csv is not UTF-8');
    await editor(page, 'Data').press('ControlOrMeta+z');
    await paste(page, 'House ID,Name\n1,Noël\n', 'Data');
    await page.reload();
    await eventually(output).toBe('A Noël');
    await editor(page, 'Data').press('ControlOrMeta+s');
    await notices(page).toContain('other.csv was saved');
    expect(read('other.csv', null)).toEqual(latin('House ID,Name\r\n1,Noël\r\n'));

    await choose('catalog.yaml');
    await eventually(output).toBe('A Edited');
    await click('Revert data');
    await eventually(output).toBe('A First');
    await page.locator('.notices').getByRole('button', { name: 'Undo' }).click();
    await change('catalog.yaml', catalogOf('Theirs'));
    await says(/catalog.yaml has changed on disk/);
    await editor(page, 'Data').press('ControlOrMeta+s');
    expect(await seriousViolations(page)).toEqual([]);
    expect([await output(), read('catalog.yaml')]).toEqual(['A Edited', catalogOf('Theirs')]);
  });

  test('dropped data is named, kept and not saved, and a change of data is told', async () => {
    const folder = await openFolder({ 'a.liquid': 'A {{ entity.name }}' });
    const { page, bar, output, change } = folder;
    await previewWith(folder).toBe('Sample data');
    await change('catalog.yaml', `${catalogOf('First')}  - { id: b, name: Second }\n`);
    await notices(page).toContain('now uses catalog.yaml, in place of sample data');
    await pickTitle(page, 'Second');
    await change('catalog.yaml', catalogOf('First'));
    await notices(page).toContain('"Second" is not in catalog.yaml');

    await drop(page, 'one.yaml', catalogOf('One'));
    await previewWith(folder).toBe('Your own one.yaml');
    await drop(page, 'two.yaml', catalogOf('Two'));
    await eventually(output).toBe('A Two');
    await editor(page, 'Data').press('ControlOrMeta+s');
    await notices(page).toContain('not a file of the folder');
    await page.reload();
    await previewWith(folder).toContain('Your own two.yaml');
    await openDraft(page, 'one.yaml');
    await eventually(output).toBe('A One');

    await bar.getByLabel('Preview with').selectOption('catalog.yaml');
    await eventually(output).toBe('A First');
    await change('catalog.yaml', undefined);
    await notices(page).toContain('now uses sample data, in place of catalog.yaml');
    await previewWith(folder).toBe('Sample data');
  });

  test('edits follow a renamed file, go to any other, or are discarded', async () => {
    const folder = await openFolder({ 'a.liquid': 'A', 'z.liquid': 'Z' });
    const { page, cwd, shown, says, click, append, change, read } = folder;
    await append('!');
    await page.getByLabel('Kind').selectOption('QuickFlo');
    renameSync(join(cwd, 'a.liquid'), join(cwd, 'b.liquid'));
    await click('Move my text to b.liquid');
    await says('Unsaved');
    await settings(page).toMatch(/^QuickFlo/);
    await click('Save');
    await says('Saved');
    expect(read('b.liquid')).toBe('A!');

    await append('?');
    await click('Revert');
    await eventually(shown).toBe('A!');
    await append('#');
    await change('b.liquid', undefined);
    await click('Discard my text');
    await eventually(shown).toBe('Z');
    expect(await draftsOf(page)).toEqual([]);
    await page.locator('.notices').getByRole('button', { name: 'Undo' }).click();
    await click('Move my text to…');
    await page.getByRole('option', { name: 'z.liquid' }).click();
    await says('Changed on disk');
    expect([await shown(), read('z.liquid')]).toEqual(['A!#', 'Z']);
  });

  test('a deleted partial is missing despite its draft, which a later run saves', async () => {
    const folder = await openFolder({
      'a.liquid': "{% include 'part' %}",
      'part.liquid': latin('é\r\n'),
    });
    const { page, cwd, output, says, click, append, pick, read } = folder;
    await page.getByText('part.liquid is not UTF-8').waitFor();
    await pick('part.liquid');
    await append('!\n');
    await pick('a.liquid');
    await eventually(output).toContain('!');
    rmSync(join(cwd, 'part.liquid'));
    await problems(page).toMatch(/1 warning[^]*The partial/);

    const server = await restart(folder);
    await Promise.all([page.waitForEvent('load'), page.goto(server.url.href)]);
    await click('1 other unsaved');
    await says('Not on disk');
    await click('Save');
    await says('Saved');
    expect(read('part.liquid', null)).toEqual(latin('é\r\n!\r\n'));
  });

  test("downloads have the bytes of the command's output, and of each side of a conflict", async () => {
    const text = '<?xml version="1.0" encoding="windows-1252"?>\r\n<a>{{ 1 }}</a>\r\n';
    const { page, run, says, click, append, change, output, read } = await openFolder({
      'a.xml': text,
      'data.json': '{}',
    });
    await eventually(output).toContain('<a>1');
    const { stdout } = await run(['render', 'a.xml', '--data', 'data.json']);
    expect(String((await download(page, 'Download the output')).bytes)).toBe(stdout);
    await append('<!-- é -->');
    const theirs = Buffer.from(`\ufeff${text}\nü`, 'utf16le');
    await click('Save');
    await says('Saved');
    expect(read('a.xml', null)).toEqual(latin(`${text}<!-- é -->`));

    await append('!');
    await change('a.xml', theirs);
    await click('Save mine over it');
    await says('Saved');
    await page.reload();
    expect(await download(page, 'Download')).toEqual({ name: 'a.xml', bytes: theirs });
  });

  test.skipIf(process.platform === 'win32')('a paused command is noticed', async () => {
    const { child, bar, says, append, click, read } = await openFolder({ 'a.liquid': 'A' });
    await append('!');
    child.kill('SIGSTOP');
    await says(/does not answer/).finally(() => child.kill('SIGCONT'));
    await bar.getByText('does not answer').waitFor({ state: 'detached' });
    await click('Save');
    await says('Saved');
    expect(read('a.liquid')).toBe('A!');
  });

  test('the picker says what it leaves out', async () => {
    const { page, shown } = await openFolder({
      'top-secret.xml': '{{ a }}',
      'tokens.json': '{{ b }}',
    });
    expect(await shown()).toBe('{{ a }}');
    await page.keyboard.press('ControlOrMeta+p');
    await eventually(() => page.getByRole('dialog').innerText()).toMatch(
      /Not listed.*tokens\.json/,
    );
  });

  test('those of format 1 are carried over', async () => {
    const folder = await openFolder({
      'a.liquid': 'A {{ entity.name }}',
      'b.liquid': 'B theirs',
      'catalog.yaml': catalogOf('First'),
    });
    const { page, shown, says, click, pick, output, listing } = folder;
    const url = new URL('../../playground/test/released/format-1.json', import.meta.url);
    const stored = readFileSync(url, 'utf8').replaceAll('FOLDER', (await listing()).folder);
    await page.evaluate((items) => Object.assign(localStorage, items), JSON.parse(stored).folder);
    await page.reload();
    await eventually(output).toBe('Unsaved Edited');
    await says('Unsaved');
    await settings(page).toBe('Connect name format');
    await pick('b.liquid');
    await click('Put in the editor');
    await eventually(shown).toBe('B mine');
    await button(page, 'Save').click();
    await says('Saved');
  });
});
