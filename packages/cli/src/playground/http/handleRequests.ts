import { asPipetteError } from '@liquid-pipette/core/internal';
import type { IncomingMessage, RequestListener } from 'node:http';
import type { Folder } from '../folder/Folder.js';
import { callRoute } from './callRoute.js';
import { requireOwnOrigin, requireToken } from './guards.js';
import { HttpError } from './HttpError.js';
import { readJson } from './readJson.js';
import type { Asset } from './readPage.js';

export interface Site {
  page: Map<string, Asset>;
  folder: Folder | undefined;
  token: string;
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];
const HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cache-Control': 'no-store',
};
const API = '/api/';

export function handleRequests(site: Site): RequestListener {
  return (request, response) => {
    const send = (status: number, { type, body }: Asset): void => {
      const length = Buffer.byteLength(body);
      response.writeHead(status, { ...HEADERS, 'Content-Type': type, 'Content-Length': length });
      response.end(body);
    };
    answer(request, site).then(
      (asset) => send(200, asset),
      (error: unknown) => {
        // The rest of a body is dropped unread, so that its sender gets to see the answer.
        request.resume();
        if (error instanceof HttpError) send(error.status, json({ message: error.message }));
        else send(422, json({ message: asPipetteError(error).diagnostics[0]?.message }));
      },
    );
  };
}

async function answer(request: IncomingMessage, { page, folder, token }: Site): Promise<Asset> {
  requireOwnOrigin(request);
  const [address = ''] = (request.url ?? '').split('?');
  if (folder && address.startsWith(API)) {
    requireToken(request, token);
    if (request.method !== 'POST') throw new HttpError(405, 'This route takes a POST.');
    return json(await callRoute(folder, address.slice(API.length), await readJson(request)));
  }
  const asset = page.get(address);
  if (!asset) throw new HttpError(404, 'There is no such page.');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    throw new HttpError(405, 'A page can only be read.');
  return asset;
}

function json(value: object): Asset {
  return { type: 'application/json', body: JSON.stringify(value) };
}
