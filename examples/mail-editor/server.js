import { check, PipetteError, render, schemaOfShape } from '@liquid-pipette/core';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { shape, source } from './db.js';

const bundling = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' };
const built = buildSync({ ...bundling, entryPoints: [`${import.meta.dirname}/page.js`] });
const html = readFileSync(`${import.meta.dirname}/index.html`);
const OPTIONS = { subject: { untrusted: true }, body: { untrusted: true, escape: 'html' } };
let saved = {
  subject: 'Your order {{ order.id }}',
  body: '<p>Dear {{ order.buyer }},</p>\n{% for line in order.lines %}\n  <p>{{ line.quantity }} × {{ line.product }}</p>\n{% endfor %}',
};

/** The page checks as the customer types, but anyone can send a request. */
async function previewOf(template) {
  const preview = {};
  for (const name of ['subject', 'body']) {
    const [text, options] = [template[name], { ...OPTIONS[name], shape }];
    if (typeof text !== 'string') throw new SyntaxError(`The ${name} must be a text.`);
    const errors = check(text, options).filter(({ severity }) => severity === 'error');
    if (errors.length) throw new PipetteError(errors);
    preview[name] = (await render(text, { ...options, source: source.with({ id: 7 }) })).output;
  }
  return preview;
}

async function answer(request) {
  if (request.url === '/page.js') return [200, 'text/javascript', built.outputFiles[0].text];
  if (request.url !== '/template') return [200, 'text/html', html];
  const isSave = request.method === 'PUT';
  const isShort = request.headers['content-length'] < 100_000;
  if (isSave && !isShort) return [413, 'text/plain', 'The template is too long.'];
  const { subject, body } = (isSave ? await json(request) : saved) ?? {};
  const preview = await previewOf({ subject, body });
  if (isSave) saved = { subject, body };
  const schema = schemaOfShape(shape);
  return [200, 'application/json', JSON.stringify({ saved, preview, schema, options: OPTIONS })];
}

const server = createServer(async (request, response) => {
  const [status, type, content] = await answer(request).catch((error) => {
    if (error instanceof PipetteError || error instanceof SyntaxError)
      return [422, 'text/plain', error.message];
    console.error(error);
    return [500, 'text/plain', 'The server failed.'];
  });
  response.setHeader('Content-Security-Policy', "default-src 'self'; style-src 'unsafe-inline'");
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8` }).end(content);
});
server.listen(process.env.PORT ?? 3000, '127.0.0.1', () =>
  console.log(`Open http://127.0.0.1:${server.address().port}/`),
);
