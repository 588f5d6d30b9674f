/** Something that stops LiquidJS from parsing a template. */
export interface ParseFailure {
  kind: 'unknown-tag' | 'open-tag' | 'open-output' | 'open-block' | 'invalid';
  /** Of the tag. It is empty for an output, and where no name could be read. */
  name: string;
  /** The tag or output. */
  start: number;
  end: number;
  /** Where in it LiquidJS gave up, if it says. */
  detail?: { start: number; end: number };
  /** A sentence, in LiquidJS's words. */
  message: string;
  /** It is a line of a `liquid` tag. */
  isLine?: boolean;
}

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
