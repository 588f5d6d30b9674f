import { seriesCatalog } from '@liquid-pipette/fixtures';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { append, button, chooseExample, openData, output, template } from './controls.js';
import { eventually, inBrowser, openPage, paste, seriousViolations } from './support.js';

const MARKUP = '</script><img id=injected src=x><!--';
const TEMPLATE = '{{ entity.name }}: {{ entity.parent.attributes.global.Number }}';

const rows = (page) => eventually(() => page.locator('.grid tbody tr').allInnerTexts());
const share = (page) => eventually(() => page.locator('.titles-bar b').innerText());

async function openTitles(count) {
  const catalog = seriesCatalog(count);
  const byId = (id) => catalog.titles.find((title) => title.id === id);
  byId('season-1').attributes.global = {};
  byId('ep-21').name = MARKUP;
  const page = await openPage();
  await paste(page, TEMPLATE);
  await openData(page, 'titles.json', JSON.stringify(catalog));
  await page.getByRole('tab', { name: 'All titles' }).click();
  await page.getByLabel('Leave out parents').check();
  return page;
}

inBrowser('all titles', () => {
  it('can be filtered, follow the template, and open with a click', async () => {
    const page = await openTitles(3000);
    await append(page, '.');
    await template(page).toBe(`${TEMPLATE}.`);
    await share(page).toBe('3000 of 3000 titles are ready (100%), 20 of them with warnings.');
    await page.getByLabel('Blanks are errors').check();
    await share(page).toBe('2980 of 3000 titles are ready (99.3%).');
    await rows(page).toHaveLength(100);
    await page.getByLabel('State', { exact: true }).selectOption('Not ready');
    await rows(page).toHaveLength(20);
    await page.getByLabel('Search').fill('INJECTED');
    await rows(page).toEqual([
      expect.stringMatching(/^ep-21[^]*Not ready\s+✗ missing on season-1\s+✓$/),
    ]);
    expect(await seriousViolations(page)).toEqual([]);

    await page.getByRole('button', { name: /^ep-21/ }).click();
    await output(page).toBe(`${MARKUP}: .`);
    await page.getByRole('tab', { name: 'All titles' }).click();
    await rows(page).toHaveLength(1);
    await append(page, '{% if');
    await page.getByText('once the template and the data can be read').waitFor();
    await paste(page, '{{ entity.name }}');
    await share(page).toBe('3000 of 3000 titles are ready (100%).');
    await chooseExample(page, 'Plain Liquid');
    await page.getByText('Give a catalog as the data').waitFor();
  });

  it('are downloaded as a page that works alone, and keeps text as text', async () => {
    const page = await openTitles(300);
    await share(page).toMatch(/^300 of 300/);
    await button(page, 'Report').click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Web page' }).click(),
    ]);
    expect(file.suggestedFilename()).toMatch(/-readiness\.html$/);
    const report = await page.context().newPage();
    const requests = [];
    report.on('request', (request) => requests.push(request.url()));
    await report.setContent(readFileSync(await file.path(), 'utf8'));

    await report.getByRole('heading', { name: '300 of 300 titles are ready' }).waitFor();
    await button(report, 'Next').click();
    await report.getByText('101–200 of 300').waitFor();
    await report.getByRole('link', { name: 'Number (global)' }).click();
    await rows(report).toHaveLength(20);
    await report.getByRole('button', { name: MARKUP }).click();
    await report.getByText('is empty in locale "global" on title "season-1"').waitFor();
    expect([await report.locator('#injected').count(), requests]).toEqual([0, []]);
    expect(await seriousViolations(report)).toEqual([]);
  });
});
