/* global addEventListener, document, requestAnimationFrame, window */
// The CodeMirror extension: its size, and in Chromium the time from a key to its findings.
import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { findChromium, launchChromium } from '../scripts/chromium.js';
import { median, printTable } from './measure.js';
import { dataFor, templateOf } from './templates.js';

const [WARM_UP, KEYS] = [5, 25];
const PAUSE_MS = 150;
const PEERS = ['liquidjs', '@codemirror/*', '@lezer/*'];
const EDITOR = "export * from '@liquid-pipette/codemirror';";

const HOST = `${EDITOR}
  export { EditorView } from '@codemirror/view';
  export { shapeOfData } from '@liquid-pipette/core';
  export { Liquid } from 'liquidjs';`;
const WORKER = `import { serveEditor } from '@liquid-pipette/codemirror/worker';
  import { shapeOfData } from '@liquid-pipette/core';
  serveEditor((data) => ({ shape: shapeOfData(data) }));`;

/** The text of each file, by name. The entry is `stdin.js`. */
async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    outdir: 'out',
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
    ...options,
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

const kilobytes = (texts) => texts.reduce((sum, text) => sum + gzipSync(text).length, 0) / 1000;

/** These files, with all that they import at their top. */
function loadedWith(files, names) {
  const loaded = new Set(names);
  for (const name of loaded)
    for (const [, other] of files.get(name).matchAll(/(?:from|import)"\.\/([^"]+)"/g))
      loaded.add(other);
  return [...loaded].map((name) => files.get(name));
}

async function sizes() {
  const split = await bundle(EDITOR, { external: PEERS, splitting: true });
  const rules = [...split.keys()].find((name) => name.startsWith('answer'));
  const whole = async (...args) => kilobytes([...(await bundle(...args)).values()]);
  const own = await whole(EDITOR, { external: PEERS });
  const withSchema = `${EDITOR} export { shapeOfSchema } from '@liquid-pipette/core';`;
  return Object.entries({
    'To highlight, or on a page with a worker': kilobytes(loadedWith(split, ['stdin.js'])),
    'To check, complete and describe': kilobytes(loadedWith(split, ['stdin.js', rules])),
    'All in one file, with values on hover': own,
    'The same with shapeOfSchema': await whole(withSchema, { external: PEERS }),
    'The peers: CodeMirror and LiquidJS': (await whole(EDITOR)) - own,
  }).map(([what, size]) => ({ Loaded: what, 'KB gzipped': size }));
}

/** Runs in the page. Each key changes a misspelt name, and is timed until its underline is drawn. */
async function openEditor([source, data, inWorker]) {
  const { EditorView, liquidEditor, shapeOfData } = await import('/host.js');
  const where = inWorker
    ? { worker: new window.Worker('/worker.js', { type: 'module' }), workerData: data }
    : { shape: shapeOfData(data) };
  let onFindings;
  const nextFindings = () => new Promise((resolve) => (onFindings = resolve));
  const options = { ...where, file: 'a.xml', onFindings: () => onFindings() };
  const view = new EditorView({
    doc: `<a>{{ entity.x | escape }}\n${source}</a>`,
    selection: { anchor: '<a>{{ entity.x'.length },
    parent: document.body,
    extensions: liquidEditor(options),
  });
  view.focus();
  await nextFindings();
  addEventListener(
    'keydown',
    ({ timeStamp }) => {
      const drawn = nextFindings().then(() => new Promise(requestAnimationFrame));
      window.timed = drawn.then(() => performance.now() - timeStamp);
    },
    { capture: true },
  );
}

async function timeStock([source, count]) {
  const liquid = new (await import('/host.js')).Liquid();
  return Array.from({ length: count }, () => {
    const start = performance.now();
    liquid.parseAndAnalyzeSync(source);
    return performance.now() - start;
  });
}

async function keystrokes(page, url, source, inWorker) {
  await page.goto(url);
  await page.evaluate(openEditor, [source, dataFor(source), inWorker]);
  const samples = [];
  for (let key = -WARM_UP; key < KEYS; key++) {
    await page.waitForTimeout(PAUSE_MS);
    await page.keyboard.press('x');
    const ms = await page.evaluate(() => window.timed);
    if (key >= 0) samples.push(ms);
  }
  return median(samples);
}

printTable(await sizes());
if (!findChromium()) {
  console.log('The times are skipped: put chromium on PATH, or set CHROMIUM.');
  process.exit();
}

const scripts = {
  '/host.js': (await bundle(HOST)).get('stdin.js'),
  '/worker.js': (await bundle(WORKER)).get('stdin.js'),
};
const server = createServer(({ url }, response) => {
  response.setHeader('Content-Type', scripts[url] ? 'text/javascript' : 'text/html');
  response.end(scripts[url] ?? '<!doctype html><title>Editor</title>');
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/`;
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  const rows = [];
  for (const bytes of [2000, 20_000]) {
    const source = templateOf(bytes);
    rows.push({
      XML: `${bytes / 1000} KB`,
      'Key to findings, ms': await keystrokes(page, url, source, false),
      'In a worker, ms': await keystrokes(page, url, source, true),
      'LiquidJS parse and analyze alone, ms': median(
        (await page.evaluate(timeStock, [source, WARM_UP + KEYS])).slice(WARM_UP),
      ),
    });
  }
  printTable(rows);
} finally {
  await browser.close();
  server.close();
}
