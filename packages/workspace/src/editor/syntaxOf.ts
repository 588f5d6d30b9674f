import { dialectOf } from '@liquid-pipette/core/internal-syntax';
import type { Template } from '../templates/Template.js';
import type { Syntax } from '../tokens/Token.js';

/** How a template is written, for `tokenize`. */
export function syntaxOf({ options: { kind, liquid, tags = {} } }: Template): Syntax {
  const engine = { ...liquid?.options, ...kind.engineOptions };
  const dialect = dialectOf(engine, kind.syntax?.verbatimTags, tags);
  return { ...dialect, hasPlaceholders: kind.name === 'ntp' };
}
