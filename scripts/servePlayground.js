import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const DIST = new URL('../packages/playground/dist/', import.meta.url);
const BASE = '/some/path/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Serves the built page as a static host would, under a path. `onFile` hears of each file sent. */
export async function servePlayground(onFile) {
  const files = new Map(readdirSync(DIST).map((name) => [name, readFileSync(new URL(name, DIST))]));
  const server = createServer(({ url }, response) => {
    const [path] = url.split('?');
    const name = path.startsWith(BASE) ? path.slice(BASE.length) || 'index.html' : '';
    if (!files.has(name)) return response.writeHead(404).end();
    onFile?.(name, files.get(name));
    response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'text/plain' });
    response.end(files.get(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
