import { SourceText } from '../../diagnostics/SourceText.js';
import type { Location } from '../../diagnostics/Location.js';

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
    if (source?.text !== input) sources.set(file, (source = new SourceText(input, file)));
    return source.locate(begin, end);
  };
}
