import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inFirefox, startFirefox } from '../../playground/test/firefox.js';
import { eventually, siteUrl } from '../../playground/test/support.js';
import { serve } from './playgroundSupport.js';
import { sandbox } from './support.js';

inFirefox('the playground in Firefox', () => {
  test('fixes the example, takes a template and data, keeps them and shares them', async () => {
    const openTab = await startFirefox();
    const { page, shows, says, click, type } = await openTab(await siteUrl());
    await shows('Hosted output').toContain('"de_DE"></Title>');
    await click('Fix');
    await shows('Hosted output').toContain('>Eis &amp; Eisen<');

    await type('a', 'Id {{ entity.houseId }}');
    await shows('Output').toMatch(/^Id SAMPLE/);
    const { cwd } = sandbox({ 'titles.csv': 'House ID,Name\nA-1,One\nA-2,Two\n' });
    await (await page.$('input[type=file]')).uploadFile(join(cwd, 'titles.csv'));
    await shows('Output').toBe('Id A-1');
    await page.type('#title-search', 'A-2');
    await page.keyboard.press('Tab');
    await type('End', '!');
    await page.reload();
    await shows('Output').toBe('Id A-2!');

    const other = await openTab(await siteUrl());
    await other.type('End', '?');
    await other.page.close();
    await shows('Output').toBe('Id A-2!?');

    await click('Share');
    const link = () => page.$eval('.share-link input', ({ value }) => value);
    await eventually(link).toContain('#v1=');
    await (await openTab(await link())).shows('Output').toMatch(/^Id SAMPLE.*!\?$/);
    await page.bringToFront();
    await page.keyboard.press('Escape');
    await click('Your templates');
    await says('.drafts').toContain('with titles.csv');
    await click('Metadata in XML');
    await shows('Template').toContain('prefetch');
  });

  test("edits and saves a folder's template", async () => {
    const { url, read } = await serve({ 'a.liquid': "A\r\n{% include 'b' %}", 'b.liquid': 'B' });
    const { page, shows, says, type, withControl } = await (await startFirefox())(url.href);
    await type('End', '!');
    await page.reload();
    await shows('Output').toBe('A\nB!');
    await withControl('s');
    await says('.folder-status').toContain('Saved');
    expect(read('a.liquid')).toBe("A\r\n{% include 'b' %}!");
  });
});
