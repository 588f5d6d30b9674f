import { expect, it } from 'vitest';
import { openData, output, template } from './controls.js';
import { editor, eventually, inBrowser, openPage, paste, seriousViolations } from './support.js';

inBrowser('the editor', () => {
  it('colours, completes and describes from the catalog', async () => {
    const page = await openPage();
    const options = () => page.getByRole('listbox').getByRole('option').allInnerTexts();
    await eventually(() => editor(page).locator('.cm-liquid-filter').allTextContents()).toContain(
      'split',
    );
    await editor(page).getByText('houseId').hover();
    await eventually(() => page.locator('.cm-liquid-card').innerText()).toContain('NL-201');
    await page.mouse.move(0, 0);

    await editor(page).press('ControlOrMeta+End');
    await page.keyboard.type('{{ series.attributes.global.Ra');
    await eventually(options).toEqual([expect.stringContaining('Rating')]);
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByRole('option', { name: 'Rating' }).click();
    await page.keyboard.type(' | slugi');
    await eventually(options).toEqual([
      expect.stringMatching(/slugify\s*Hosted Connect does not list/),
    ]);
    await template(page).toMatch(/Rating.* \| slugi$/);
  });

  it('writes brackets where a name needs them, and describes by keyboard', async () => {
    const page = await openPage();
    await paste(page, "{{ entity.tags['HD Master'].size }}");
    await output(page).toMatch(/^\d+$/);
    await page.keyboard.press('Home');
    for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ControlOrMeta+i');
    await eventually(() => page.locator('.cm-liquid-card').innerText()).toContain('entity');
    await page.keyboard.press('Escape');
    await page.keyboard.press('End');
    await page.keyboard.type('{{ entity.tags.HD');
    await page.getByRole('option', { name: 'HD Master' }).click();
    await template(page).toMatch(/\}\}\{\{ entity\.tags\['HD Master'\]$/);
  });

  it('completes a new template from the catalog, past a space, and renames', async () => {
    const page = await openPage();
    const options = () => page.locator('.cm-completionLabel').allInnerTexts();
    await paste(page, '{% assign a = 1 %}');
    const titles = [{ id: 'one', attributes: { global: { 'Short Title': 'One' } } }];
    await openData(page, 'titles.json', JSON.stringify({ version: 1, titles }));
    await page.getByRole('combobox', { name: 'Title' }).waitFor();
    await editor(page).press('ControlOrMeta+End');
    await page.keyboard.type('{{ ');
    await eventually(options).toContain('entity');
    expect(await options()).not.toContain('titles');
    await page.keyboard.type("entity.attributes.global['Short ");
    await page.getByRole('option', { name: 'Short Title' }).click();
    await page.keyboard.type(' }}{{ a }}');
    await output(page).toBe('One1');

    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'F2']) await page.keyboard.press(key);
    await page.getByLabel('New name').fill('count');
    expect(await seriousViolations(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await template(page).toMatch(/^\{% assign count = 1 %\}.*\{\{ count \}\}$/);
  });
});
