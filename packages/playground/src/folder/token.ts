import * as z from 'zod/mini';
import { read, write } from '../keep/storage.js';
import type { Server } from './Server.js';

const KEY = 'pipette-token';
const IN_FRAGMENT = /^#token=([\w-]*)/;
const offerSchema = z.object({ folder: z.string(), token: z.string() });
/** Only the pages of this address hear it. A token is never stored where it would outlast them. */
const otherTabs = new BroadcastChannel('pipette-token');

/** Moves the token out of the address, so that no bookmark or link has it. The tab keeps it for a reload. */
export function takeToken(): string {
  const given = IN_FRAGMENT.exec(location.hash)?.[1];
  if (given === undefined) return read('sessionStorage', KEY) ?? '';
  history.replaceState(null, '', location.pathname);
  write('sessionStorage', KEY, given);
  return given;
}

/** The address of a later run differs only in its fragment, so the browser would not load it. */
export function reloadOnNewToken(): void {
  addEventListener('hashchange', (event) => {
    if (!IN_FRAGMENT.test(location.hash)) return;
    event.stopImmediatePropagation();
    location.reload();
  });
}

/** Takes the token of a later run from another tab. With no `folder`, it may be for any. */
export function acceptTokens(server: Server, folder?: string): void {
  otherTabs.addEventListener('message', ({ data }) => {
    const offer = offerSchema.safeParse(data).data;
    if (!offer || offer.folder !== (folder ?? offer.folder)) return;
    server.token = offer.token;
    write('sessionStorage', KEY, offer.token);
  });
}

export function askForToken(): void {
  otherTabs.postMessage('ask');
}

/** Gives the token to the tabs of earlier runs: now, and when one asks, if `check` finds it still good. */
export function offerToken(server: Server, folder: string, check: () => Promise<void>): void {
  const offer = (): void => {
    if (server.status.value === 'running') otherTabs.postMessage({ folder, token: server.token });
  };
  offer();
  otherTabs.addEventListener('message', ({ data }) => {
    if (data === 'ask' && server.status.value !== 'locked') void check().then(offer);
  });
}
