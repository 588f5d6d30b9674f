import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { editor, eventually, textOf } from './support.js';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const template = (page: Page) => eventually(() => textOf(editor(page)));
export const output = (page: Page) => eventually(() => textOf(editor(page, 'Output')));
export const hosted = (page: Page) => eventually(() => textOf(editor(page, 'Hosted output')));
export const clipboard = (page: Page) =>
  eventually(() => page.evaluate(() => navigator.clipboard.readText()));
export const pane = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const problems = (page: Page) => eventually(() => page.locator('.findings').innerText());
export const notices = (page: Page) => eventually(() => page.locator('.notices').innerText());
export const settings = (page: Page) =>
  eventually(async () =>
    (await page.locator('.settings option:checked').allTextContents()).join(', '),
  );

export async function chooseExample(page: Page, name: string): Promise<void> {
  await button(page, 'Examples').click();
  await page.getByRole('menuitem', { name }).click();
}

export async function download(page: Page, label: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, label).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Drops a file on the template's editor, which must not take it as text. */
export async function drop(page: Page, name: string, content: string | Buffer): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await editor(page).dispatchEvent('dragenter', { dataTransfer });
  await page.getByText('Drop a file of data').waitFor();
  await editor(page).dispatchEvent('drop', { dataTransfer });
}

export const templates = (page: Page) => page.getByRole('dialog', { name: 'Your templates' });

/** The rows of "Your templates", the latest first. */
export async function draftsOf(page: Page): Promise<string[]> {
  await button(page, 'Your templates').click();
  await templates(page).waitFor();
  const rows = await templates(page).getByRole('listitem').allInnerTexts();
  await templates(page).getByRole('button', { name: 'Close' }).click();
  await templates(page).waitFor({ state: 'detached' });
  return rows;
}

export async function openDraft(page: Page, name: string | RegExp): Promise<void> {
  await button(page, 'Your templates').click();
  await templates(page).getByRole('button', { name }).click();
}

export async function append(page: Page, text: string, name = 'Template'): Promise<void> {
  await editor(page, name).press('ControlOrMeta+End');
  await page.keyboard.insertText(text);
}

/** Another tab of the same browser. */
export async function newTab(page: Page, url = page.url()): Promise<Page> {
  const tab = await page.context().newPage();
  await tab.goto(url);
  await editor(tab).waitFor();
  return tab;
}

/** For a file that is too large to hand to `drop`. */
export function openData(page: Page, name: string, content: string): Promise<void> {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(content) };
  return page.locator('input[type=file]').setInputFiles(file);
}

export async function pickTitle(page: Page, search: string): Promise<void> {
  await page.getByRole('combobox', { name: 'Title' }).fill(search);
  await page.keyboard.press('Enter');
}
