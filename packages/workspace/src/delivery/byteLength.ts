const encoder = new TextEncoder();
/** It is reused, since an array for each file would slow a batch. */
const scratch = new Uint8Array(65_536);

/** The size of a file's content, with text in UTF-8. */
export function byteLength(content: Uint8Array | string): number {
  if (typeof content !== 'string') return content.length;
  const { read, written } = encoder.encodeInto(content, scratch);
  return read === content.length ? written : encoder.encode(content).length;
}
