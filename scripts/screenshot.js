// Usage: npm run build && node scripts/screenshot.js
// Writes the manual's pictures of the playground and of the example application.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.js';
import { servePlayground } from './servePlayground.js';

const inRepository = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

async function save(page, name) {
  await page.screenshot({ path: inRepository(name) });
  console.log(`Wrote ${name}`);
}

async function ofPlayground(browser) {
  const site = await servePlayground();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 780 } });
    await page.goto(site.url);
    await page.getByRole('button', { name: 'Fix', exact: true }).waitFor();
    await page.getByText('Eis &amp; Eisen').first().waitFor();
    await save(page, 'docs/playground.png');
  } finally {
    site.close();
  }
}

async function ofExample(browser) {
  const env = { ...process.env, PORT: '0' };
  const server = spawn(process.execPath, [inRepository('examples/mail-editor/server.js')], { env });
  try {
    const [line] = await once(server.stdout, 'data');
    const page = await browser.newPage({ viewport: { width: 1000, height: 470 } });
    await page.goto(/http\S+/.exec(line)[0]);
    await page.getByRole('textbox', { name: 'body' }).press('ControlOrMeta+End');
    await page.keyboard.type('\n<p>Thank you, {{ order.byer }}.</p>\n');
    await page.keyboard.type('{% assign top = order.lines | first %}{{ top.');
    await page.getByRole('option', { name: 'quantity' }).waitFor();
    await save(page, 'docs/mail-editor.png');
  } finally {
    server.kill();
  }
}

const browser = await launchChromium();
try {
  await ofPlayground(browser);
  await ofExample(browser);
} finally {
  await browser.close();
}
