let decode: ((text: string) => string) | undefined;

/** HTML's entities are 20 KB, and only `strip_html` needs them. A folder's partials may use it too. */
export async function loadEntitiesFor(text: string, hasPartials: boolean): Promise<void> {
  if (hasPartials || text.includes('strip_html'))
    decode ??= (await import('entities/decode')).decodeHTMLStrict;
}

/** The build gives this to core, in place of the library. */
export function decodeHTMLStrict(text: string): string {
  if (!decode) throw new Error("HTML's entities have not been loaded.");
  return decode(text);
}
