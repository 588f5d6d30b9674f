import { PipetteError } from '@liquid-pipette/core';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { namesIn } from '../../files/findTemplates.js';

export interface Asset {
  type: string;
  body: Buffer | string;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};
/** The page loads its folder mode only when it has this. */
const FOLDER_MARK = '<meta name="pipette-folder" />';

/** The page's files by their address. They are read once, so that no address is ever a path. */
export async function readPage(hasFolder: boolean): Promise<Map<string, Asset>> {
  // The command is built as CommonJS, with the page beside it.
  const folder = join(__dirname, 'playground');
  const assets = new Map<string, Asset>();
  for (const name of await namesIn(folder)) {
    const type = TYPES[extname(name)] ?? 'text/plain; charset=utf-8';
    assets.set(`/${name}`, { type, body: readFileSync(join(folder, name)) });
  }
  const index = assets.get('/index.html');
  if (!index)
    throw PipetteError.environment(
      'file',
      `The playground's page is not in ${folder}. Install Pipette again.`,
    );
  if (hasFolder) index.body = index.body.toString().replace('</head>', `${FOLDER_MARK}</head>`);
  return assets.set('/', index);
}
