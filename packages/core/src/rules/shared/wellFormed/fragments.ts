import type { Document } from '../../../document/Document.js';
import { leavesOf, type Sketch } from '../../../document/sketch/Sketch.js';

const FRONT_MATTER = /^---[ \t]*\r?\n(?:[^]*?\n)?---[ \t]*\r?\n/;
/** An end tag, a name with its colon, or a comma. */
const STARTS_MIDWAY = /^\s*(?:<\/|"[^"]*"\s*:|[,\]}])/;

/** Whether the file shows that it is only a part of a document. `text` is its `writtenText`. */
export function isFragment({ seemsPartial, format }: Document, text: string): boolean {
  if (seemsPartial) return true;
  return STARTS_MIDWAY.test(text) || (format === 'json' && text.trimEnd().endsWith(','));
}

/** All the text of a sketch, with a letter for each value. */
export function writtenText(sketch: Sketch): string {
  return leavesOf(sketch)
    .map((leaf) => (leaf.type === 'text' ? leaf.text : 'x'))
    .join('');
}

/** A site generator takes it off before Liquid runs. */
export function withoutFrontMatter(sketch: Sketch): Sketch {
  const [first, ...rest] = sketch;
  if (first?.type !== 'text' || !/^---\s*\n/.test(first.text)) return sketch;
  // Whitespace control may have taken its last line break.
  const length = FRONT_MATTER.exec(`${first.text}\n`)?.[0].length;
  if (!length) return [];
  return [{ ...first, text: first.text.slice(length), start: first.start + length }, ...rest];
}
