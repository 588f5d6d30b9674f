import { fromBase64 } from '@liquid-pipette/workspace/internal';
import type { Work } from '../state/Work.js';
import { decodeWork, encodeWork, toBase64 } from './workCodec.js';

const VERSION = '1';
const MAX_FRAGMENT_LENGTH = 500_000;
const MAX_UNPACKED_BYTES = 4_000_000;

/** Its message is for the user. */
export class LinkError extends Error {}

/** The part of a link after its `#`, which a browser sends to no server. */
export async function toFragment(work: Work): Promise<string> {
  const tooLarge = new LinkError('This is too much for a link. Download it, and send the file.');
  const json = new Blob([encodeWork(work)]);
  if (json.size > MAX_UNPACKED_BYTES) throw tooLarge;
  // This format has a checksum, so a damaged link never opens as some other template.
  const packed = json.stream().pipeThrough(new CompressionStream('deflate'));
  const base64 = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  const fragment = `v${VERSION}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw tooLarge;
  return fragment;
}

/** Throws only a `LinkError`. */
export async function fromFragment(fragment: string): Promise<Work> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw tooLargeToOpen();
  const [, version, payload = ''] = /^v(\d+)(?:=|%3D)(.*)$/is.exec(fragment) ?? [];
  if (version === undefined)
    throw new LinkError(
      'This link holds no template that the playground can read. Ask for a new link.',
    );
  if (version !== VERSION)
    throw new LinkError(
      'This link is from another version of the playground. Ask for a new link, or for the template itself.',
    );
  try {
    // A link in a sentence often takes the punctuation after it along.
    const base64 = payload
      .replace(/[.,;:!?)\]]{1,3}$/, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    return decodeWork(await unpack(fromBase64(base64)));
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError(
      'This link is damaged, perhaps cut short by a mail or chat program. Ask for it again.',
    );
  }
}

function tooLargeToOpen(): LinkError {
  return new LinkError(
    'This link holds more than the playground can open. Ask for the template as a file.',
  );
}

/** A short link can unpack to a thousand times its size, so it is fed in small parts and counted. */
async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const PART = 1024;
  let [read, unpacked] = [0, 0];
  const parts = new ReadableStream<BufferSource>({
    pull(controller) {
      if (read >= packed.length) return controller.close();
      controller.enqueue(packed.subarray(read, (read += PART)));
    },
  });
  const reader = parts.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    unpacked += next.value.length;
    if (unpacked > MAX_UNPACKED_BYTES) {
      await reader.cancel();
      throw tooLargeToOpen();
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
