import type { Config } from '@liquid-pipette/workspace';
import { misuse } from '../terminal/failure.js';

export interface SchemaFlags {
  xsd?: string;
  dtd?: string;
  schemaFile?: string[];
}

/** The local file for each URL that a schema imports. Flags win over the config. */
export function schemaFilesOf(
  { schemaFile = [] }: SchemaFlags,
  { schemaFiles }: Config,
  files: readonly SchemaFlags[],
): Record<string, string> {
  if (schemaFile.length && !files.some(({ xsd, dtd }) => xsd || dtd))
    throw misuse('--schema-file goes with --xsd or --dtd.');
  return { ...schemaFiles, ...Object.fromEntries(schemaFile.map(parseFlag)) };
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
