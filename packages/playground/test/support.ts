import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { WAIT_MS } from '../../../scripts/browserTests.js';
import { launchChromium } from '../../../scripts/chromium.js';
import { servePlayground } from '../../../scripts/servePlayground.js';

export { eventually, inBrowser, seriousViolations } from '../../../scripts/browserTests.js';

// The test files of a process share these, and they end with it.
let browser: Promise<Browser> | undefined;
let site: ReturnType<typeof servePlayground> | undefined;

export async function siteUrl(): Promise<string> {
  return (await (site ??= servePlayground())).url;
}

interface PageOptions extends BrowserContextOptions {
  /** Default: the static build. */
  url?: string;
  /** Runs before the page loads. */
  prepare?(page: Page): Promise<unknown>;
}

/**
 * Opens the playground with empty storage, for one test. The test fails on an uncaught error, a breach of
 * the content security policy, or a request to another origin.
 */
export async function openPage({ url, prepare, ...options }: PageOptions = {}): Promise<Page> {
  const address = url ?? (await siteUrl());
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(WAIT_MS);
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(address).origin) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(address);
  await editor(page).waitFor();
  return page;
}

/** A `CodeEditor`, by its label. */
export function editor(page: Page, name = 'Template'): Locator {
  return page.locator(`.cm-content[aria-label="${name}"]`);
}

/** All of an editor's text. Only the lines in view are in the page. */
export function textOf(content: Locator): Promise<string> {
  return content.evaluate((node) => node.cmTile.root.view.state.doc.toString());
}

export function selectedIn(content: Locator): Promise<string> {
  return content.evaluate((node) => {
    const { state } = node.cmTile.root.view;
    return state.sliceDoc(state.selection.main.from, state.selection.main.to);
  });
}

/** Replaces all of an editor's text, as a user would. */
export async function paste(page: Page, text: string, name = 'Template'): Promise<void> {
  await editor(page, name).press('ControlOrMeta+a');
  await editor(page, name).evaluate((node, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    node.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}
