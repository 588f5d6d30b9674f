import { LiquidError, type Liquid, type Template } from 'liquidjs';
import type { SourceText } from '../diagnostics/SourceText.js';
import { recover, type Recovered } from '../liquidjs/recover.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import { collectedErrors } from '../liquidjs/tokens.js';
import { toDiagnostic } from '../liquidjs/toPipetteError.js';
import { describeFaults, type Flaw } from './describeFaults.js';
import { straightenQuotes } from './straightenQuotes.js';
import { hasOwnParse } from '../liquidjs/engine.js';

/** Beyond this length, LiquidJS can take far longer to fail than a recovery takes. */
const LONG = 100_000;

/**
 * Parses a template that may have errors. Each is noted and then repaired or left out, so that the
 * rest is still checked and every position holds.
 */
export function parseLeniently(
  source: SourceText,
  liquid: Liquid,
): { templates: Template[]; flaws: Flaw[] } {
  const { text, flaws: misquoted } = straightenQuotes(source, liquid);
  const { templates, faults } = parseOrRecover(text, source.file, liquid);
  return { templates, flaws: describeFaults(faults, misquoted, source, liquid) };
}

/** A template that is too deep for the recovery may still be one that LiquidJS parses. */
function tryRecover(liquid: Liquid, text: string, file: string | undefined): Recovered | undefined {
  try {
    return recover(liquid, text, file);
  } catch {
    return undefined;
  }
}

function parseOrRecover(text: string, file: string | undefined, liquid: Liquid): Recovered {
  const { catchAllErrors, parseLimit } = liquid.options;
  // LiquidJS quotes the source in each error, which is slow. So such a text is searched for faults first.
  const failsSlowly = (text.length > LONG || catchAllErrors) && text.length <= parseLimit;
  const early = failsSlowly && !hasOwnParse(liquid) ? tryRecover(liquid, text, file) : undefined;
  if (early?.faults.length) return early;
  try {
    return { templates: parseTemplate(liquid, text, file), faults: [] };
  } catch (thrown) {
    if (!LiquidError.is(thrown)) throw thrown;
    return recoverFrom(thrown, text, file, liquid);
  }
}

/** All the faults of a text that LiquidJS has refused, or else its own error as the only one. */
function recoverFrom(
  thrown: LiquidError,
  text: string,
  file: string | undefined,
  liquid: Liquid,
): Recovered {
  const [error = thrown] = collectedErrors(thrown);
  const { rule, message, location } = toDiagnostic(error, 'syntax');
  if (rule === 'limit') throw thrown;
  const isOfThisText = error.token.input === text;
  // A subclass that rewrites the text has a syntax of its own, which recovery would misread.
  if (isOfThisText || !hasOwnParse(liquid)) {
    const recovered = recover(liquid, text, file);
    if (recovered.faults.length) return recovered;
  }
  const { start = 0, end = 0 } = isOfThisText && location ? location : {};
  return { templates: [], faults: [{ kind: 'invalid', name: '', start, end, message }] };
}
