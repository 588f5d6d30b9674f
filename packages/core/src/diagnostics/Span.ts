import { SourceText } from './SourceText.js';
import type { Location } from './Location.js';

/** A range of source text. LiquidJS's tokens are spans. */
export interface Span {
  input: string;
  begin: number;
  end: number;
  file?: string;
}

/** Locates spans, indexing each file's lines once. */
export function spanLocator(): (span: Span) => Location {
  const sources = new Map<string | undefined, SourceText>();
  let source: SourceText | undefined;
  return ({ input, begin, end, file }) => {
    if (source?.file !== file) source = sources.get(file);
    if (source?.text !== input) {
      source = new SourceText(input, file);
      sources.set(file, source);
    }
    return source.locate(begin, end);
  };
}
