import { expect, it } from 'vitest';
import {
  append,
  button,
  clipboard,
  download,
  draftsOf,
  drop,
  newTab,
  notices,
  output,
  pickTitle,
  problems,
  settings,
  template,
} from './controls.js';
import { eventually, inBrowser, openPage, paste } from './support.js';

const latin = (text) => Buffer.from(text, 'latin1');

inBrowser('a dropped template', () => {
  it('keeps its name, line endings and encoding, also over a reload and in a link', async () => {
    const page = await openPage();
    await drop(page, 'data.json', '{ "a": "x\\ty" }');
    await drop(page, 'list.tsv', latin('Café\r\n{{ a }}\r\n'));
    await notices(page).toContain('list.tsv is not UTF-8, and was read as Windows-1252');
    await settings(page).toContain('TSV');
    await append(page, 'End\n');
    await page.reload();
    const saved = { name: 'list.tsv', bytes: latin('Café\r\n{{ a }}\r\nEnd\r\n') };
    expect(await download(page, 'Download the template')).toEqual(saved);
    await output(page).toContain('End');
    const printed = 'Café\r\n"x\ty"\r\nEnd\r\n';
    expect(await download(page, 'Download the output')).toEqual({
      name: 'list.tsv',
      bytes: Buffer.from(printed),
    });
    await button(page, 'Copy the output').click();
    await clipboard(page).toBe(printed);

    await button(page, 'Share').click();
    const link = () => page.getByLabel('Link', { exact: true }).inputValue();
    await eventually(link).toContain('#v1=');
    expect(await download(await newTab(page, await link()), 'Download the template')).toEqual(
      saved,
    );
  });

  it('is text if its name says so, and a job gets its inputs', async () => {
    const page = await openPage();
    await drop(page, 'note.txt', "<a>{{ 'R&D' }}</a>");
    await output(page).toBe('<a>R&D</a>');
    await settings(page).toContain('Text');
    await drop(page, 'job.ntp.json', '{ "file": {# source.filename | json #} }');
    await output(page).toMatch(/"file": "\w/);
    await problems(page).toContain('None found');
  });

  it('is downloaded in the encoding that it declares, or else says why not', async () => {
    const page = await openPage();
    const text = '<?xml version="1.0" encoding="windows-1252"?><a>{{ a }}</a>';
    await drop(page, 'a.xml', text);
    await template(page).toBe(text);
    await append(page, '<!-- é -->');
    expect((await download(page, 'Download the template')).bytes).toEqual(
      latin(`${text}<!-- é -->`),
    );
    await append(page, '☃');
    expect(String((await download(page, 'Download the template')).bytes)).toContain('é -->☃');
    await notices(page).toContain('downloaded as UTF-8');
  });

  it('leaves no draft if it was data after all', async () => {
    const page = await openPage();
    await paste(page, 'Say: {{ greeting }}');
    await drop(page, 'a.json', '{ "greeting": "{{ hi }}" }');
    await button(page, 'Use it as data instead').click();
    await output(page).toBe('Say: {{ hi }}');
    expect(await draftsOf(page)).toHaveLength(1);
  });
});

inBrowser('the title', () => {
  const sheet = (...ids) => `House ID,Name\n${ids.map((id) => `${id},Name ${id}\n`).join('')}`;

  it('is accepted by Tab, and is said to change when the data no longer has it', async () => {
    const page = await openPage();
    await paste(page, 'Id {{ entity.houseId }}');
    await drop(page, 'a.csv', latin(sheet('é', 'A-10', 'A-1')));
    await notices(page).toContain('a.csv is not UTF-8');
    const box = page.getByRole('combobox', { name: 'Title' });
    await box.fill('A-');
    await box.press('Tab');
    await output(page).toBe('Id é');
    await box.fill('a-1');
    await box.press('Tab');
    await output(page).toBe('Id A-1');

    await drop(page, 'b.csv', sheet('B-1', 'B-2'));
    await notices(page).toContain(
      '"Name A-1" is not in b.csv, so the preview now shows "Name B-1"',
    );
    await pickTitle(page, 'B-2');
    await notices(page).not.toContain('is not in');
  });
});
