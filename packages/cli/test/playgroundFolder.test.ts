import { expect, test } from 'vitest';
import {
  editor,
  eventually,
  inBrowser,
  openPage,
  seriousViolations,
  siteUrl,
} from '../../playground/test/support.js';
import { catalogOf, openFolder } from './folderControls.js';
import { serve } from './playgroundSupport.js';

inBrowser('the playground of a folder', () => {
  test('uses the config, partials and data, and keeps and saves edits', async () => {
    const { page, token, shown, says, output, append, pick, change, read } = await openFolder({
      'pipette.config.json': JSON.stringify({
        liquid: { filters: ['money'] },
        templates: [{ files: '*.liquid', partials: 'parts' }],
      }),
      'mail.liquid': Buffer.from("\ufeff{% include 'hello' %}\r\n{% include ending %}", 'utf16le'),
      'mail.json': '{ "name": "Ann", "ending": "bye.html" }',
      'parts/hello.liquid': 'Hello {{ name }}',
      'parts/bye.html': 'Goodbye',
      'parts/ps.txt': 'Postscript',
    });
    await eventually(output).toMatch(/Hello Ann[^]*Goodbye/);
    expect(page.url()).not.toContain(token);

    await append("\n{% include 'ps.txt' %}");
    await eventually(output).toContain('Postscript');
    await pick('hel', 'parts/hello.liquid');
    await append(' Lee');
    await says('1 other unsaved');
    await page.reload();
    await eventually(shown).toBe('Hello {{ name }} Lee');
    await pick('mail.liquid');
    await eventually(output).toMatch(/Hello Ann Lee[^]*Postscript/);

    await page.keyboard.press('ControlOrMeta+s');
    await says('Saved');
    expect(read('mail.liquid', 'utf16le')).toBe(
      "\ufeff{% include 'hello' %}\r\n{% include ending %}\r\n{% include 'ps.txt' %}",
    );
    expect(read('parts/hello.liquid')).toBe('Hello {{ name }}');

    await change('parts/bye.html', 'Farewell');
    await change('mail.json', '{ "name": "Bo", "ending": "bye.html" }');
    await eventually(output).toMatch(/Hello Bo Lee[^]*Farewell/);
    await append('{{ 1 | money }}');
    await page.getByText('The playground runs no plugin').waitFor();
  });

  test("takes the config's catalog ahead of one that is named like a catalog", async () => {
    const { output, pick, change } = await openFolder({
      'pipette.config.json': JSON.stringify({
        catalog: 'export.csv',
        templates: [{ files: 'b.liquid', catalog: 'films.yaml' }],
      }),
      'a.liquid': 'A {{ entity.name }}',
      'b.liquid': 'B {{ entity.name }}',
      'catalog.yaml': catalogOf('Guessed'),
      'export.csv': 'House ID,Name\n1,Exported\n',
      'films.yaml': catalogOf('Film'),
    });
    await eventually(output).toBe('A Exported');
    await pick('b.liquid');
    await eventually(output).toBe('B Film');
    await change('pipette.config.json', '{ "catalog": "export.csv" }');
    await eventually(output).toBe('B Exported');
  });

  test('follows the disk, and loses neither side of a conflict', async () => {
    const { page, bar, shown, says, click, append, change, write, read } = await openFolder({
      'a.liquid': 'one',
    });
    write('a.liquid', 'two');
    await eventually(shown).toBe('two');

    await append(' mine');
    await change('a.liquid', 'three');
    await says('Changed on disk');
    await page.keyboard.press('ControlOrMeta+s');
    await page.reload();
    await bar.getByText('Compare the two').click();
    await eventually(() =>
      bar.getByRole('group', { name: 'Lines that differ' }).innerText(),
    ).toMatch(/Disk\s+three\s+Mine\s+two mine/);
    expect(await seriousViolations(page)).toEqual([]);
    expect([await shown(), read('a.liquid')]).toEqual(['two mine', 'three']);

    await click('Save mine over it');
    await says('Saved');
    expect(read('a.liquid')).toBe('two mine');
    await click('Put in the editor');
    await eventually(shown).toBe('three');
    await click('Discard');

    // The save itself may be the first to hear of this change.
    write('a.liquid', 'four');
    await click('Save');
    await click('Use the disk version');
    await says('Saved');
    await says(/Your earlier edits are kept/);
    expect([await shown(), read('a.liquid')]).toEqual(['four', 'four']);

    await change('a.liquid', undefined);
    await says('Not on disk');
    await click('Save');
    await says('Saved');
    expect(read('a.liquid')).toBe('four');
  });

  test('lists 1,000 templates in a narrow window, by keyboard, and picks the catalog', async () => {
    const many = Array.from({ length: 1000 }, (_, at) => [
      `t/${String(at).padStart(4, '0')}.liquid`,
      '',
    ]);
    const { page, bar, output, pick, change } = await openFolder(
      {
        ...Object.fromEntries(many),
        'a.liquid': 'Title: {{ entity.name }}',
        'catalog.yaml': catalogOf('First'),
        'other.csv': 'House ID,Name\n1,Second\n',
      },
      [],
      { viewport: { width: 400, height: 700 }, colorScheme: 'dark' },
    );
    await eventually(output).toContain('Title: First');
    await bar.getByLabel('Preview with').selectOption('other.csv');
    await eventually(output).toContain('Title: Second');

    await bar.getByRole('button', { name: 'Open a template' }).press('Enter');
    const picker = page.getByRole('dialog');
    await picker.getByText('1,001 templates').waitFor();
    for (let presses = 0; presses < 6; presses++) await page.keyboard.press('PageDown');
    await eventually(() => picker.getByRole('option', { selected: true }).innerText()).toContain(
      '0059',
    );
    expect(await picker.getByRole('option').count()).toBeLessThan(50);
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(400);
    await change('t/Über <b>.liquid', '');
    await picker.getByText('1,002 templates').waitFor();
    await page.keyboard.press('Escape');
    await pick('uber t/', 't/Über <b>.liquid');
  });

  test('says why it cannot save, and keeps the text for the next run', async () => {
    const { page, box, url, child, done, shown, says, click, append, read } = await openFolder({
      'a.liquid': Buffer.from('é', 'latin1'),
    });
    await append('☃');
    await click('Save');
    await page.getByText(/line 1 has "☃".*Windows-1252/).waitFor();
    await editor(page).press('Backspace');
    await append('!');

    child.kill();
    await done;
    await click('Save');
    await says(/The playground has stopped/);
    const next = await serve({}, ['--port', url.port], { box });
    await says(/This page has no access/);
    await Promise.all([page.waitForEvent('load'), page.goto(next.url.href)]);
    await says('Unsaved');
    await eventually(shown).toBe('é!');
    await click('Save');
    await says('Saved');
    expect(read('a.liquid', 'latin1')).toBe('é!');
  });

  test('never saves an example or a link into a file', async () => {
    const { page, token, shown, says, append, pick, read } = await openFolder({ 'a.liquid': 'A' });
    await append('!');
    await page.getByRole('button', { name: 'Share' }).click();
    const link = page.getByRole('dialog').getByRole('textbox');
    await eventually(() => link.inputValue()).toContain('#');
    expect(await link.inputValue()).not.toContain(token);
    await page.keyboard.press('Escape');

    await page.getByRole('button', { name: 'Examples' }).click();
    await page.getByRole('menuitem').first().click();
    await says(/not a file of this folder/);
    await page.keyboard.press('ControlOrMeta+s');
    await pick('a.liquid');
    await eventually(shown).toBe('A!');
    expect(read('a.liquid')).toBe('A');
  });

  test('does not load on the static site', async () => {
    const scripts = [];
    const page = await openPage({
      url: await siteUrl(),
      prepare: async (opening) => opening.on('request', (request) => scripts.push(request.url())),
    });
    expect(await page.getByRole('region', { name: 'Folder' }).count()).toBe(0);
    expect(scripts.filter((url) => /folder|\/api\//i.test(url))).toEqual([]);
  });
});
