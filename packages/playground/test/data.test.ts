import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { button, download, drop, hosted, notices, output, pane, template } from './controls.js';
import {
  editor,
  eventually,
  inBrowser,
  openPage,
  paste,
  seriousViolations,
  textOf,
} from './support.js';

const sheet = (name) =>
  readFileSync(new URL(`../../fixtures/cases/sheets/${name}`, import.meta.url));
const dataPane = (page) => eventually(() => pane(page, 'Data').innerText());

inBrowser('the data', () => {
  it('can be edited, says where it is broken, and stays text', async () => {
    const page = await openPage();
    await output(page).toContain('>Eis &amp; Eisen<');
    const [before, example] = [
      await textOf(editor(page, 'Output')),
      await textOf(editor(page, 'Data')),
    ];
    await paste(page, example.replace('NL-201', 'NL-999'), 'Data');
    await output(page).toBe(before.replace('NL-201', 'NL-999'));
    await dataPane(page).toContain('Your own');

    await paste(page, example.replace('parentId: season-2', 'parentId: season-3'), 'Data');
    await dataPane(page).toMatch(/invalid[^]*season-3/);
    await page.getByText('Out of date').waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await pane(page, 'Data').getByRole('button', { name: 'Data line 14' }).click();
    await page.keyboard.insertText('season-2');
    await output(page).toBe(before);

    const markup = '<img id=injected src=x onerror=alert(1)>';
    await paste(page, example.replaceAll('Ice & Iron', markup), 'Data');
    await paste(
      page,
      '{% for locale in (1..1) %}{{ entity.attributes.en_US.Title }}{% endfor %} {{ entity.name }}',
    );
    await output(page).toBe(`${markup} ${markup}`);
    await page.getByLabel('About the output').getByText(markup).waitFor();
    await editor(page).getByText('name', { exact: true }).hover();
    await page.locator('.cm-liquid-card').getByText(markup).waitFor();
    await page.getByRole('combobox', { name: 'Title' }).click();
    await page.getByRole('option', { name: markup }).waitFor();
    expect(await page.locator('#injected').count()).toBe(0);
    await page.keyboard.press('Escape');

    await button(page, 'Use sample data').click();
    await dataPane(page).toMatch(/Made-up sample[^]*These values are made up/);
    await page.getByText('From made-up data').waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    const sample = JSON.parse(await textOf(editor(page, 'Data')));
    sample.titles.find(({ id }) => id === 'sample').name = 'My name';
    await paste(page, JSON.stringify(sample), 'Data');
    await output(page).toMatch(/ My name$/);
  });

  it('comes from a dropped workbook, CSV, YAML or JSON file, with a title picker', async () => {
    const page = await openPage();
    await paste(page, '{{ entity.houseId }}: {{ entity.attributes.fr_FR.Title }}');
    await drop(page, 'titles.xlsx', sheet('titles.xlsx'));
    await output(page).toBe('NL-201: Glace et fer');
    await dataPane(page).toMatch(/titles.xlsx has \d+ titles/);

    const picker = page.getByRole('combobox', { name: 'Title' });
    await picker.fill('nl-202');
    await page.getByRole('option', { name: 'The Thaw' }).waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await picker.press('Enter');
    await hosted(page).toBe('NL-202: Le dégel');
    await page.reload();
    await output(page).toBe('NL-202: Le dégel');
    expect(await download(page, 'Download the output')).toEqual({
      name: 'output-ep-202.txt',
      bytes: Buffer.from('NL-202: Le dégel'),
    });
    await button(page, 'Edit a copy as text').click();
    await eventually(() => textOf(editor(page, 'Data'))).toContain('Title: Le dégel');

    const fromExcel = 'House ID;Name;Title (fr_FR)\r\nA-1;One;Été\r\nA-2;Two;Noël\r\n';
    await drop(page, 'export.csv', Buffer.from(fromExcel, 'latin1'));
    await output(page).toBe('A-1: Été');
    await picker.click();
    await page.getByRole('option', { name: 'Two' }).click();
    await output(page).toBe('A-2: Noël');

    const strings =
      "{{title.name}},{{entityType.name}},{{entity.attributes['fr_FR']['Title']}},{{title.houseId}}";
    await drop(page, 'import.csv', `Name,Type,Title,ID\n${strings}\nOne,Film,Automne,I-1`);
    await output(page).toBe('I-1: Automne');

    await drop(page, 'a.yaml', 'entity: { houseId: B-1, attributes: { fr_FR: { Title: Hiver } } }');
    await output(page).toBe('B-1: Hiver');
    const catalog = { version: 1, titles: [{ id: 'c', houseId: 'C-1' }] };
    await drop(page, 'catalog.json', JSON.stringify(catalog));
    await output(page).toBe('C-1: ');
    await page.locator('.notices').getByRole('button', { name: 'Undo' }).click();
    await output(page).toBe('B-1: Hiver');

    for (const [name, content, why] of [
      ['cut.json', '{\n"entity": {', /cut.json was not opened.*Line 2/],
      ['cut.xlsx', sheet('titles.xlsx').subarray(0, 900), /cut.xlsx was not opened/],
      ['poster.png', Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /must be a JSON, YAML, CSV/],
    ]) {
      await drop(page, name, content);
      await notices(page).toMatch(why);
    }
    expect(await seriousViolations(page)).toEqual([]);
    await drop(page, 'id.liquid', 'Id {{ entity.houseId }}');
    await template(page).toBe('Id {{ entity.houseId }}');
    await output(page).toBe('Id B-1');
  });
});
