import type { Tokenizer, ValueToken } from 'liquidjs';

export interface Argument {
  /** Absent for a positional argument. */
  name?: string;
  value: ValueToken;
}

/** Reads `a, b key=c other: d`. Commas are optional, and each value is any Liquid value. */
export function readArguments(tokenizer: Tokenizer): Argument[] {
  const found: Argument[] = [];
  for (;;) {
    for (tokenizer.skipBlank(); tokenizer.peek() === ','; tokenizer.skipBlank())
      tokenizer.advance();
    if (tokenizer.end()) return found;

    const start = tokenizer.p;
    const word = tokenizer.readNonEmptyIdentifier();
    tokenizer.skipBlank();
    const name = word && /[=:]/.test(tokenizer.peek()) ? word.content : undefined;
    if (name === undefined) tokenizer.p = start;
    else tokenizer.advance();

    const value = tokenizer.readValue();
    if (!value)
      throw tokenizer.error(
        `expected an argument, or key=value, at ${tokenizer.snapshot(start)}`,
        start,
      );
    if (!isClosed(value.getText())) throw tokenizer.error('a string is not closed', value.begin);
    found.push({ name, value });
  }
}

// LiquidJS lets a string run to the end of the tag.
function isClosed(written: string): boolean {
  return !/^['"]/.test(written) || /^(['"])(?:\\[^]|(?!\1)[^\\])*\1/.test(written);
}
