import { describe, expect, it } from 'vitest';
import { colourSpans } from '../src/editor/colourSpans.js';
import { output, template } from './controls.js';
import { editor, eventually, inBrowser, openPage, paste, seriousViolations } from './support.js';

function coloured(text, format, types, syntax = {}) {
  return colourSpans(text, format, syntax)
    .filter(({ type }) => types.includes(type))
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, type }) => `${type} ${text.slice(start, end)}`);
}

describe('colours', () => {
  const ofFormat = ['markup', 'attribute', 'value', 'note', 'liquid', 'placeholder'];

  it('keep to XML around Liquid that holds quotes and brackets', () => {
    expect(coloured('<a b="x{{ "<" }}y"{% if c > 1 %} d=""/><!-- e -->', 'xml', ofFormat)).toEqual([
      'markup <a',
      'attribute b',
      'value "x',
      'liquid {{ "<" }}',
      'value y"',
      'liquid {% if c > 1 %}',
      'attribute d',
      'value ""',
      'markup />',
      'note <!-- e -->',
    ]);
  });

  it("tell NTP's outputs from Hybrik's placeholders", () => {
    const syntax = { output: ['{#', '#}'], hasPlaceholders: true };
    expect(
      coloured(
        '{"a": "{# b #}/{{c}}", "d": 1}',
        'json',
        ['markup', 'variable', 'placeholder'],
        syntax,
      ),
    ).toEqual(['markup "a"', 'variable b', 'placeholder {{c}}', 'markup "d"']);
  });

  it("find a table's header after the tags before it", () => {
    expect(
      coloured('{% assign a = 1 %}\nA,B\n"x,y",{{ a }}', 'csv', ['markup', 'value', 'attribute']),
    ).toEqual(['markup A,B', 'value "x,y"', 'attribute ,']);
  });
});

inBrowser('the editor', () => {
  it('colours, completes and describes from the catalog', async () => {
    const page = await openPage();
    const options = () => page.getByRole('listbox').getByRole('option').allInnerTexts();
    await eventually(() => editor(page).locator('.colour-filter').allTextContents()).toContain(
      'split',
    );
    await editor(page).getByText('houseId').hover();
    await eventually(() => page.locator('.card').innerText()).toContain('NL-201');
    await page.mouse.move(0, 0);

    await editor(page).press('ControlOrMeta+End');
    await page.keyboard.type('{{ series.attributes.global.Ra');
    await eventually(options).toEqual([expect.stringContaining('Rating')]);
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByRole('option', { name: 'Rating' }).click();
    await page.keyboard.type(' | slugi');
    await eventually(options).toEqual([expect.stringMatching(/slugify\s*not in hosted Connect/)]);
    await template(page).toMatch(/Rating.* \| slugi$/);
  });

  it('writes brackets where a name needs them, and describes by keyboard', async () => {
    const page = await openPage();
    await paste(page, "{{ entity.tags['HD Master'].size }}");
    await output(page).toMatch(/^\d+$/);
    await page.keyboard.press('Home');
    for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ControlOrMeta+i');
    await eventually(() => page.locator('.card').innerText()).toContain('entity');
    await page.keyboard.press('Escape');
    await page.keyboard.press('End');
    await page.keyboard.type('{{ entity.tags.HD');
    await page.getByRole('option', { name: 'HD Master' }).click();
    await template(page).toMatch(/\}\}\{\{ entity\.tags\['HD Master'\]$/);
  });
});
