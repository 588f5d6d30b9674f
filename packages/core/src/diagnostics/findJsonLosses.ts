import { createScanner } from 'jsonc-parser';

export interface Written {
  start: number;
  end: number;
}

export interface JsonLosses {
  /** Each later use of a key, with the offset of the use before it. */
  repeatedKeys: (Written & { earlier: number })[];
  /** Integers that would print other digits as numbers. */
  bigIntegers: Written[];
}

const LONG_INTEGER = /^-?\d{16,}$/;

/** What `JSON.parse` loses of a valid JSON text. */
export function findJsonLosses(text: string): JsonLosses {
  const losses: JsonLosses = { repeatedKeys: [], bigIntegers: [] };
  const openObjects: Map<string, number>[] = [];
  const scanner = createScanner(text, true);
  let last = { content: '', start: 0, end: 0 };
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = {
      content: scanner.getTokenValue(),
      start: scanner.getTokenOffset(),
      end: scanner.getPosition(),
    };
    const first = text[token.start];
    if (first === '{') openObjects.push(new Map());
    else if (first === '}') openObjects.pop();
    else if (first === ':') {
      const earlier = openObjects.at(-1)?.get(last.content);
      if (earlier !== undefined) losses.repeatedKeys.push({ ...last, earlier });
      openObjects.at(-1)?.set(last.content, last.start);
    } else if (first !== '"' && losesDigits(token.content)) losses.bigIntegers.push(token);
    last = token;
  }
  return losses;
}

function losesDigits(written: string): boolean {
  return LONG_INTEGER.test(written) && String(Number(written)) !== written;
}
