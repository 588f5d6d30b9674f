import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { eventually, seriousViolations, WAIT_MS } from '../../../scripts/browserTests.js';
import { launchChromium } from '../../../scripts/chromium.js';

const PAGE =
  '<!doctype html><html lang="en"><title>Host</title><main><form></form></main><script type="module" src="host.js"></script>';
/** No `eval`, and no `data:` image. */
const POLICY = "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'";

async function serve() {
  const { outputFiles } = await build({
    entryPoints: ['host.ts', 'hostWorker.ts'].map((name) => `${import.meta.dirname}/${name}`),
    outdir: '/',
    bundle: true,
    splitting: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const server = createServer(({ url }, response) => {
    const script = outputFiles.find(({ path }) => path.slice(1) === url.slice(1))?.text;
    const type = script ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': POLICY });
    response.end(script ?? PAGE);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

// The test files of a process share these, and they end with it.
let browser, site;

/** A page with the names of `host.ts`. The test fails on an uncaught or logged error, such as a breach of the policy. */
export async function openHost(setUp, argument?) {
  const page = await (await (browser ??= launchChromium())).newPage();
  page.setDefaultTimeout(WAIT_MS);
  const [faults, requests] = [[], []];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => requests.push(new URL(request.url()).pathname));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', ({ blockedURI }) => console.error(blockedURI)),
  );
  await page.goto(await (site ??= serve()));
  await page.evaluate(setUp, argument);
  const texts = (selector) => eventually(() => page.locator(selector).allInnerTexts());
  return {
    page,
    faults,
    requests,
    texts,
    text: (at = 0) => eventually(() => page.evaluate((at) => `${views[at].state.doc}`, at)),
    messages: (at = 0) =>
      page.evaluate(async (at) => (await findingsOf(views[at])).map(({ message }) => message), at),
    underlined: () => texts('.cm-lintRange'),
    offered: () => texts('.cm-completionLabel'),
    /** Puts the cursor in the first editor, before a text or else at the end. */
    goTo: (before?) =>
      page.evaluate((before) => {
        const text = `${views[0].state.doc}`;
        views[0].dispatch({ selection: { anchor: before ? text.indexOf(before) : text.length } });
        views[0].focus();
      }, before),
    /** CodeMirror ignores a key that comes straight after the list has opened. */
    async accept(key) {
      await page.waitForTimeout(150);
      await page.keyboard.press(key);
    },
    violations: () => seriousViolations(page),
  };
}
