const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
/** Emoji, and Chinese, Japanese and Korean characters. */
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** How many columns of a terminal the text takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const char of text) {
    if (!ZERO_WIDTH.test(char)) width += DOUBLE_WIDTH.test(char) ? 2 : 1;
  }
  return width;
}

export function padTo(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** Joins phrases with spaces into lines. A phrase is split only if no line could hold it. */
export function wrap(phrases: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of phrases.flatMap((phrase) => split(phrase, width))) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last} ${piece}`) <= width) {
      lines[lines.length - 1] = `${last} ${piece}`;
    } else lines.push(piece);
  }
  return lines;
}

/** At spaces where there are any, and otherwise at the edge. */
function split(phrase: string, width: number): string[] {
  if (widthOf(phrase) <= width) return [phrase];
  if (phrase.includes(' ')) return phrase.split(' ').flatMap((word) => split(word, width));
  const pieces: string[] = [];
  let piece = '';
  for (const char of phrase) {
    if (widthOf(piece + char) > width) {
      pieces.push(piece);
      piece = '';
    }
    piece += char;
  }
  return [...pieces, piece];
}
