import type { AnalyzeOptions } from '../analysis/Analysis.js';
import type { Kind } from '../kinds/Kind.js';
import { languageOf } from '../language/Language.js';
import { dialectOf } from '../syntax/Dialect.js';
import type { Syntax } from '../syntax/tokenize.js';

/** How a template is written, for `tokenize`. */
export function syntaxOf({ kind, liquid, tags }: AnalyzeOptions & { kind?: Kind }): Syntax {
  const engine = { ...liquid?.options, ...kind?.engineOptions };
  const dialect = dialectOf(engine, kind?.syntax?.verbatimTags, tags);
  return { ...dialect, hasPlaceholders: languageOf(kind).hasPlaceholders === true };
}
