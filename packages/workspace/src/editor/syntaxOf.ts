import type { Template } from '../templates/Template.js';
import type { Syntax } from '../tokens/Token.js';

/** How a template is written, for `tokenize`. */
export function syntaxOf({ options: { kind, liquid, tags = {} } }: Template): Syntax {
  const engine = { ...liquid?.options, ...kind.engineOptions };
  const rawTags = Object.entries(tags).flatMap(([name, declared]) =>
    (typeof declared === 'string' ? declared : declared.type) === 'raw' ? [name] : [],
  );
  return {
    tag: [engine.tagDelimiterLeft ?? '{%', engine.tagDelimiterRight ?? '%}'],
    output: [engine.outputDelimiterLeft ?? '{{', engine.outputDelimiterRight ?? '}}'],
    verbatimTags: [...(kind.syntax?.verbatimTags ?? []), ...rawTags],
    hasPlaceholders: kind.name === 'ntp',
  };
}
