// Usage: node formats.js FILE. It only parses the file, with the usual parser for its format.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';

const PARSERS = {
  '.json': async (bytes) => JSON.parse(bytes.toString()),
  '.yaml': async (bytes) => (await import('yaml')).parse(bytes.toString()),
  '.csv': async (bytes) => (await import('csv-parse/sync')).parse(bytes),
  '.xlsx': async (bytes) => (await import('read-excel-file/node')).default(bytes),
};

await PARSERS[extname(process.argv[2])](readFileSync(process.argv[2]));
