// Playwright drives only its own build of Firefox, so Puppeteer drives the one that people install.
import { launch } from 'puppeteer-core';
import { describe, expect, onTestFinished } from 'vitest';
import { findOnPath } from '../../../scripts/chromium.js';
import { eventually } from './support.js';

const executablePath = process.env.FIREFOX || findOnPath(['firefox-esr', 'firefox', 'firefox.exe']);
const canRun = Boolean(executablePath || process.env.PIPETTE_REQUIRE_TOOLS);
if (!canRun)
  process.stderr.write('Skipping the Firefox tests: put firefox-esr on PATH, or set FIREFOX.\n');

export const inFirefox = describe.skipIf(!canRun);

/** Starts Firefox with an empty profile, for one test, which fails on any error in a page. */
export async function startFirefox() {
  const defaultViewport = { width: 1280, height: 800 };
  const browser = await launch({ browser: 'firefox', executablePath, defaultViewport });
  const faults: string[] = [];
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  return async function openTab(url: string) {
    const page = await browser.newPage();
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.goto(url);
    await page.exposeFunction('noteFault', (fault) => faults.push(fault));
    await page.evaluate(
      "addEventListener('securitypolicyviolation', (event) => noteFault(event.violatedDirective))",
    );
    return controlsOf(page);
  };
}

function controlsOf(page) {
  const editor = (name) => page.waitForSelector(`>>> .cm-content[aria-label="${name}"]`);
  const textOf = async (name) =>
    (await editor(name)).evaluate((node) => node.cmTile.root.view.state.doc.toString());
  const withControl = async (key) => {
    await page.keyboard.down('Control');
    await page.keyboard.press(key);
    await page.keyboard.up('Control');
  };
  return {
    page,
    withControl,
    shows: (name) => eventually(() => textOf(name)),
    says: (selector) => eventually(() => page.$eval(selector, (node) => node.innerText)),
    click: (text) =>
      page.locator(`::-p-xpath(//button[normalize-space()="${text}" or strong="${text}"])`).click(),
    /** Types after a key that moves the cursor or selects. */
    async type(key, text) {
      await page.bringToFront();
      await (await editor('Template')).focus();
      await withControl(key);
      await page.keyboard.type(text);
    },
  };
}
