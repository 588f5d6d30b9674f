/* global addEventListener, document, liquidjs, navigator, requestAnimationFrame, window */
// The playground in Chromium: the size of its first load, and the time from a key to what it changes.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { findChromium, launchChromium } from '../scripts/chromium.js';
import { servePlayground } from '../scripts/servePlayground.js';
import { median, printTable } from './measure.js';
import { dataFor, templateOf } from './templates.js';

const [WARM_UP, KEYS] = [5, 25];
const PAUSE_MS = 150;

async function firstLoad(page, url, sent) {
  await page.goto(url);
  await page.getByRole('button', { name: 'Fix', exact: true }).waitFor();
  await page.getByText('Eis &amp; Eisen').first().waitFor();
  const ms = await page.evaluate(() => performance.now());
  await page.waitForLoadState('networkidle');
  const bytes = [...sent.values()].reduce((sum, content) => sum + gzipSync(content).length, 0);
  return {
    'First load, files': sent.size,
    'KB gzipped': bytes / 1000,
    'Until the output shows, ms': ms,
  };
}

/** Runs in the page. A new line moves every finding and lengthens the output, and each is timed until it is drawn. */
function timeNextKey() {
  const outputView = () =>
    [...document.querySelectorAll('.code-editor')]
      .map(({ shadowRoot }) => shadowRoot.querySelector('.cm-content[aria-label="Output"]'))
      .find(Boolean)?.cmTile.root.view;
  const readers = {
    findings: () => document.querySelector('.finding-place')?.textContent,
    output: () => outputView()?.state.doc.lines,
  };
  const pressed = new Promise((resolve) =>
    addEventListener('keydown', ({ timeStamp }) => resolve(timeStamp), {
      capture: true,
      once: true,
    }),
  );
  const times = Object.entries(readers).map(async ([name, read]) => {
    const before = read();
    const start = await pressed;
    while (read() === before) await new Promise(requestAnimationFrame);
    return [name, performance.now() - start];
  });
  window.timed = Promise.all(times).then(Object.fromEntries);
}

async function keystrokes(page, source) {
  const editor = page.locator('.cm-content[aria-label="Template"]');
  await page.evaluate((text) => navigator.clipboard.writeText(text), source);
  await editor.press('ControlOrMeta+a');
  await editor.press('ControlOrMeta+v');
  await page.getByText('"slugify"').first().waitFor();
  await page
    .locator('.cm-content[aria-label="Output"]')
    .getByText(`bytes="${source.match(/bytes="(\d+)/)[1]}"`)
    .waitFor();
  await editor.press('ControlOrMeta+Home');
  await editor.press('End');
  const samples = [];
  for (let key = -WARM_UP; key < KEYS; key++) {
    await page.waitForTimeout(PAUSE_MS);
    await page.evaluate(timeNextKey);
    await page.keyboard.press('Enter');
    const sample = await page.evaluate(() => window.timed);
    if (key >= 0) samples.push(sample);
  }
  return samples;
}

async function stockRender(browser, source) {
  const page = await browser.newPage();
  const file = createRequire(import.meta.url).resolve('liquidjs/dist/liquid.browser.min.js');
  await page.addScriptTag({ content: readFileSync(file, 'utf8') });
  const times = await page.evaluate(
    async ([source, data, count]) => {
      const [liquid, times] = [new liquidjs.Liquid(), []];
      while (times.length < count) {
        const start = performance.now();
        await liquid.parseAndRender(source, data);
        times.push(performance.now() - start);
      }
      return times;
    },
    [source, dataFor(source), WARM_UP + KEYS],
  );
  await page.close();
  return median(times.slice(WARM_UP));
}

if (!findChromium()) {
  console.log('Skipped: put chromium on PATH, or set CHROMIUM.');
  process.exit();
}

const sent = new Map();
const site = await servePlayground((name, content) => sent.set(name, content));
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-write'],
  });
  printTable([await firstLoad(page, site.url, sent)]);
  const rows = [];
  for (const bytes of [2000, 20_000]) {
    const source = `<Package bytes="${bytes}">\n{{ entity.slug | slugify | escape }}\n${templateOf(bytes)}</Package>\n`;
    const samples = await keystrokes(page, source);
    const both = samples.map(({ findings, output }) => Math.max(findings, output));
    rows.push({
      'Connect XML, sample data': `${bytes / 1000} KB`,
      'Key to findings, ms': median(samples.map(({ findings }) => findings)),
      'Key to output, ms': median(samples.map(({ output }) => output)),
      'Slowest key, ms': Math.max(...both),
      'LiquidJS parseAndRender alone, ms': await stockRender(browser, source),
    });
  }
  printTable(rows);
} finally {
  await browser.close();
  site.close();
}
