import { expect, it } from 'vitest';
import { button, clipboard, download, hosted, output, pane } from './controls.js';
import {
  editor,
  eventually,
  inBrowser,
  openPage,
  paste,
  selectedIn,
  seriousViolations,
} from './support.js';

const TITLE = "{{- entity.attributes[locale]['Title'] | escape -}}";

inBrowser('the result', () => {
  it('marks and explains differences, and links both outputs and the tree to the template', async () => {
    const page = await openPage();
    const [ours, theirs] = [editor(page, 'Output'), editor(page, 'Hosted output')];
    const selected = () => eventually(() => selectedIn(editor(page)));
    const marked = (view, mark) => eventually(() => view.locator(mark).allTextContents());
    await marked(ours, '.output-difference').toEqual(['Ice &amp; Iron', 'Eis &amp; Eisen']);
    await marked(theirs, '.output-blank.output-difference').toEqual(['', '']);
    expect(await pane(page, 'Result').innerText()).toMatch(
      /2 differences[^]*leaves out Ice &amp; Iron and 1 more[^]*inside a "for" body/,
    );

    await ours.getByText('North Line').click();
    await selected().toBe('{{ series.name | escape }}');
    await theirs.getByText('NL-201').click();
    await selected().toBe('{{ entity.houseId | escape }}');
    await theirs.getByRole('img', { name: 'blank' }).last().click();
    await selected().toBe(TITLE);
    await marked(ours, '.output-written').toEqual(['Ice &amp; Iron', 'Eis &amp; Eisen']);
    expect(await seriousViolations(page)).toEqual([]);

    await editor(page).getByText('genre', { exact: true }).last().click();
    for (const view of [ours, theirs])
      await marked(view, '.output-written').toEqual(['Documentary', 'Travel']);
    await ours.press('ControlOrMeta+Home');
    await page.keyboard.press('Enter');
    await page.getByText('Written by line 3').waitFor();
    await eventually(() => editor(page).evaluate((node) => node.matches(':focus'))).toBe(true);

    await page.getByRole('tab', { name: 'What is fetched' }).click();
    const tree = page.getByRole('group', { name: 'Fetched data' });
    await eventually(() => tree.innerText()).toMatch(
      /Genres\s+11\s+each item[^]*de_DE\s+Title\s+8/,
    );
    await tree.getByRole('button', { name: 'Line 14' }).click();
    await selected().toContain("entity.tags['Master'].filename");
    expect(await seriousViolations(page)).toEqual([]);
  });

  it('is copied and downloaded as it was rendered, unless it is out of date or malformed', async () => {
    const page = await openPage();
    const result = () => eventually(() => pane(page, 'Result').innerText());
    const declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>';
    await paste(page, 'entity: { name: "Café\\r\\n& bar" }', 'Data');
    await paste(page, `${declaration}<Name>{{ entity.name }}</Name>`);
    const rendered = `${declaration}<Name>Café&#13;\n&amp; bar</Name>`;
    await output(page).toBe(rendered);
    await hosted(page).toContain('Café␍\n& bar');
    await result().toMatch(/prints Café & bar in place of Café&#13; &amp; bar/);
    await button(page, 'Copy the hosted output').click();
    await clipboard(page).toBe(`${declaration}<Name>Café\r\n& bar</Name>`);
    await button(page, 'Copy the output').click();
    await clipboard(page).toBe(rendered);
    expect(await download(page, 'Download the output')).toEqual({
      name: 'output.xml',
      bytes: Buffer.from(rendered, 'latin1'),
    });

    await editor(page).press('End');
    await page.keyboard.insertText('<Open>');
    await result().toContain('Not fit to deliver');
    expect(await button(page, 'Download the output').isDisabled()).toBe(true);
    await page.keyboard.insertText('{% if a %}');
    await result().toMatch(/Out of date[^]*not closed/);
    await output(page).toBe(`${rendered}<Open>`);
    expect(await button(page, 'Copy the output').isDisabled()).toBe(true);
    expect(await seriousViolations(page)).toEqual([]);
    await paste(page, 'Another template, which is broken: {% if a %}');
    await result().toContain('There is no output yet');

    await paste(page, '{% for line in (1..300) %}Row\n{% endfor %}{{ entity.name }}');
    await hosted(page).toMatch(/^(Row\n){300}Café/);
    const scrolled = (name) => editor(page, name).evaluate((node) => node.parentNode.scrollTop);
    await editor(page, 'Output').press('ControlOrMeta+End');
    await eventually(() => scrolled('Hosted output')).toBeGreaterThan(3000);
  });
});
