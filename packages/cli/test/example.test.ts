import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, inBrowser } from '../../../scripts/browserTests.js';
import { launchChromium } from '../../../scripts/chromium.js';
import { install, manifestOf } from './packed.js';
import { REPO } from './support.js';

const EXAMPLE = 'examples/mail-editor';

async function start() {
  const cwd = install(['core', 'drizzle', 'codemirror'], manifestOf(EXAMPLE).dependencies);
  cpSync(join(REPO, EXAMPLE), cwd, { recursive: true });
  const env = { ...process.env, PORT: '0' };
  const child = spawn(process.execPath, ['server.js'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
  return /http\S+/.exec(line)[0];
}

inBrowser('the example application', () => {
  test('lets a customer edit, save and preview a mail', async () => {
    const [url, browser] = await Promise.all([start(), launchChromium()]);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.goto(url);
    const [subject, body] = ['subject', 'body'].map((name) => page.getByRole('textbox', { name }));
    const save = page.getByRole('button', { name: 'Save' });
    const preview = () => eventually(() => page.frameLocator('iframe').locator('body').innerText());
    await preview().toMatch(/Dear Tools & More,\s+200 × Nails <5 mm\s+1 × Saw/);

    await body.press('ControlOrMeta+End');
    await page.keyboard.type('{{ order.margin }}');
    await eventually(() => page.locator('output').innerText()).toContain('no property "margin"');
    expect(await save.isDisabled()).toBe(true);
    await page.keyboard.press('Shift+Home');
    await page.keyboard.type('{% endfor %}{{ order.lines.first.');
    await eventually(() => page.locator('.cm-completionLabel').allInnerTexts()).toEqual([
      'product',
      'quantity',
    ]);
    await page.keyboard.type('quantity }} in all');
    await eventually(() => save.isDisabled()).toBe(false);
    await subject.press('End');
    await page.keyboard.type(' for {{ order.buyer }}');
    await page.keyboard.press('Enter');
    await eventually(() => page.locator('h2').innerText()).toBe('Your order 7 for Tools & More');
    await preview().toContain('200 in all');

    const put = async (sent) => {
      const reply = await fetch(`${url}template`, { method: 'PUT', body: sent });
      return `${reply.status} ${await reply.text()}`;
    };
    const putBody = (text) => put(JSON.stringify({ subject: '', body: text }));
    expect(await putBody('{% # pipette-disable %}{{ order.margin }}')).toMatch(/^422 .*"margin"/);
    expect(await putBody('{% for n in (1..99999999) %}x{% endfor %}')).toMatch(/^422 .*limit/);
    expect(await putBody('x'.repeat(100_000))).toMatch(/^413/);
    for (const sent of ['{', 'null', '{ "subject": 1 }']) expect(await put(sent)).toMatch(/^422/);
    await page.reload();
    await preview().toContain('200 in all');
    expect(await (await fetch(`${url}template`)).text()).not.toContain('margin');
    expect(faults).toEqual([]);
  });
});
