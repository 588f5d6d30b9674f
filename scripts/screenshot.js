// Usage: npm run build && node scripts/screenshot.js
// Writes the README's picture of the playground.
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.js';
import { servePlayground } from './servePlayground.js';

const path = fileURLToPath(new URL('../docs/playground.png', import.meta.url));
const browser = await launchChromium();
const site = await servePlayground();
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 780 } });
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Fix', exact: true }).waitFor();
  await page.getByText('Eis &amp; Eisen').first().waitFor();
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await browser.close();
  site.close();
}
