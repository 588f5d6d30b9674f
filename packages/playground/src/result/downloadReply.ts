import { notify } from '../state/notices.js';
import { download } from '../ui/download.js';
import type { Reply } from '../worker/messages.js';

type Made = { name: string; content: Uint8Array | string } | undefined;

/** Saves a file that the worker has made, or says why there is none. */
export function downloadReply(what: 'output' | 'report', reply: Reply<Made> | undefined): void {
  if (reply?.ok && reply.value) download(reply.value.name, reply.value.content);
  if (reply?.ok === false) {
    const message = `The ${what} was not downloaded. ${reply.diagnostics[0]?.message}`;
    notify('download', { tone: 'error', message });
  }
}
