import { LiquidError, type Liquid } from 'liquidjs';
import { attempt } from '../../attempt.js';
import { hasOwnParse } from '../../liquidjs/engine.js';
import { recover, type Recovered } from '../../liquidjs/recover.js';
import { parseTemplate } from '../../liquidjs/syntax.js';
import { collectedErrors } from '../../liquidjs/tokens.js';
import { toDiagnostic } from '../../liquidjs/toPipetteError.js';

/** The tree of a text that may have errors, and all of those. */
export function parseLeniently(
  text: string,
  file: string | undefined,
  liquid: Liquid,
  templateLength: number,
): Recovered {
  const { catchAllErrors, parseLimit } = liquid.options;
  // LiquidJS quotes the source in each error, which is slow. So if it collects them all, the recovery goes first.
  const failsSlowly = catchAllErrors && text.length <= parseLimit;
  // A template that is too deep for the recovery may still be one that LiquidJS parses.
  const early = failsSlowly && !hasOwnParse(liquid) && attempt(() => recover(liquid, text, file));
  if (early && early.failures.length) return early;
  try {
    return { templates: parseTemplate(liquid, text, file, templateLength), failures: [] };
  } catch (thrown) {
    if (!LiquidError.is(thrown)) throw thrown;
    return recoverFrom(thrown, text, file, liquid);
  }
}

/** All the failures of a text that LiquidJS has refused, or else its own error as the only one. */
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
    if (recovered.failures.length) return recovered;
  }
  const { start = 0, end = 0 } = isOfThisText && location ? location : {};
  return { templates: [], failures: [{ kind: 'invalid', name: '', start, end, message }] };
}
