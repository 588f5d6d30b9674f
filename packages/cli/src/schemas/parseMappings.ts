import { misuse } from '../terminal/failure.js';

/** The local file for each URL. */
export type Mappings = ReadonlyMap<string, string>;

/** Flags win over the config. */
export function parseMappings(
  configured: Readonly<Record<string, string>>,
  flags: readonly string[],
): Mappings {
  const pairs = [...Object.entries(configured), ...flags.map(parseFlag)];
  return new Map(pairs.map(([url, file]) => [URL.canParse(url) ? new URL(url).href : url, file]));
}

function parseFlag(given: string): [url: string, file: string] {
  // The last "=" divides them, since a URL's query may have its own.
  const [, url, file] = /^(.+)=([^=]+)$/s.exec(given) ?? [];
  if (!url || !file) {
    throw misuse(
      `--schema-file takes URL=FILE, such as http://www.w3.org/2001/xml.xsd=xml.xsd, and got "${given}".`,
    );
  }
  return [url, file];
}
