// What the tests that run in Chromium share.
import axe from 'axe-core';
import { describe, expect } from 'vitest';
import { findChromium } from './chromium.js';

export const WAIT_MS = 30_000;
const canRun = Boolean(findChromium() || process.env.PIPETTE_REQUIRE_TOOLS);
if (!canRun)
  process.stderr.write('Skipping the browser tests: put chromium on PATH, or set CHROMIUM.\n');

/** `describe`, for tests that need a browser. */
export const inBrowser = describe.skipIf(!canRun);

/** `expect.poll`, with time for a loaded machine. */
export function eventually(read) {
  return expect.poll(read, { timeout: WAIT_MS, interval: 25 });
}

/** What axe finds serious or critical in the page as it is. */
export async function seriousViolations(page) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })()`);
  const { violations } = await page.evaluate(
    `axe.run({ resultTypes: ['violations'], preload: false })`,
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
