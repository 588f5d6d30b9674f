import { expect, it } from 'vitest';
import {
  button,
  chooseExample,
  clipboard,
  notices,
  output,
  settings,
  template,
} from './controls.js';
import { eventually, inBrowser, openPage, paste, seriousViolations, siteUrl } from './support.js';

inBrowser('work', () => {
  it('survives a reload, an example and a link', async () => {
    const page = await openPage();
    await chooseExample(page, 'Name format');
    await button(page, 'Share').click();
    const link = () => page.getByLabel('Link', { exact: true }).inputValue();
    await eventually(link).toContain('#v1=');
    const withoutData = await link();
    expect(await seriousViolations(page)).toEqual([]);
    await page.getByLabel('Include all of the data').check();
    await eventually(async () => (await link()).length).toBeGreaterThan(withoutData.length);
    await button(page, 'Copy link').click();
    const withData = await link();
    await clipboard(page).toBe(withData);
    await button(page, 'Close').click();

    await paste(page, 'My own {{ 1 | plus: 1 }}');
    await page.getByLabel('Kind').selectOption('QuickFlo');
    await page.reload();
    await output(page).toBe('My own 2');
    await settings(page).toMatch(/^QuickFlo,/);

    const other = await page.context().newPage();
    await other.goto(withData);
    await output(other).toBe('north-line_S02E01_prores.mov');
    expect(other.url()).toBe(await siteUrl());
    await other.goto(withoutData);
    await output(other).toMatch(/^sample/);
    await chooseExample(other, 'My own');
    await output(other).toBe('My own 2');
    await chooseExample(other, 'Empty template');
    await template(other).toBe('');
    await button(other, 'Go back to it').click();
    await template(other).toContain('My own');
  });

  it('is not harmed by a broken link, and a broken store gives a message', async () => {
    const page = await openPage({
      url: `${await siteUrl()}#v1=eJyrVipJrShRslIKLk`,
      prepare: (page) =>
        page.addInitScript(() => localStorage.setItem('pipette.v1.work', '{"text":1}')),
    });
    await notices(page).toMatch(/could not be read[^]*link is damaged/);
    await paste(page, 'Mine');
    await page.goto(`${await siteUrl()}#v0=abc`);
    await notices(page).toContain('another version');
    await template(page).toBe('Mine');
  });

  it('is said to be at risk when the browser refuses to store it', async () => {
    const refuse = () => {
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    };
    const page = await openPage({ prepare: (page) => page.addInitScript(refuse) });
    await paste(page, 'Mine');
    await notices(page).toContain('cannot keep your work');
  });
});
