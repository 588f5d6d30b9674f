export type FormatName = 'xml' | 'json';

/** What is wrong with an output, and where in it. */
export interface Malformation {
  message: string;
  offset: number;
}

/** XML `text` or `cdata`, or in JSON a `string` or where a `value` goes. */
export type Place = 'text' | 'cdata' | 'string' | 'value';

/** Follows an output as it grows, to escape data as its place requires. */
export interface Escaper {
  /** Takes in the output since the last call. */
  advance(output: string): void;
  escape(data: string): string;
  place(): Place;
}

export interface Format {
  name: FormatName;
  /** The characters that give markup its structure. */
  structural: string;
  /** Matches data that may need escaping. */
  needsEscaping: RegExp;
  /** For each filter that escapes, the structural characters of its result that stay as they are. */
  escapedBy: Readonly<Record<string, string>>;
  escaper(): Escaper;
  /** @param fragment The output need not be a whole document. */
  check(output: string, fragment: boolean): Malformation | undefined;
}

/** The format that a name such as `x.xml` or `x.json.liquid` shows. */
export function formatOfFile(file: string | undefined): FormatName | undefined {
  const extension = /\.(xml|json)(?:\.liquid)?$/i.exec(file ?? '')?.[1];
  return extension?.toLowerCase() as FormatName | undefined;
}
