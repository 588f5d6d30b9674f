import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { isInside, type Location } from '../diagnostics/Location.js';
import { spanLocator } from '../diagnostics/Span.js';
import { shorten } from '../diagnostics/wording.js';
import { describeLoopOverNumber } from '../diagnostics/wrongTypes.js';
import type { Tracing } from '../output/Tracing.js';
import type { CompileOptions } from './compile.js';

const MAX_SHOWN = 60;

export interface BlankOutput extends Diagnostic {
  /** The variable that had no value, where a filter made something of that. Its file is not known. */
  cause?: Location;
}

/** A kind may ask for it, and so may a severity, which is how plain Liquid turns it on. */
export function findsBlanks({ strict, kind, severities }: CompileOptions): boolean {
  const severity = severities?.['blank-output'];
  return strict || (severity ? severity !== 'off' : kind?.warnOfBlanks === true);
}

export function checkBlanks(
  { traces, loopsOverNumbers }: Tracing,
  strict: boolean,
  diagnostics: BlankOutput[],
): void {
  const locate = spanLocator();
  for (const [token, { blank, missing, fromData, standIn, texts }] of traces) {
    const isBlank = strict ? blank && (fromData || missing) : missing;
    if (!isBlank && !standIn) continue;
    const location = locate(token);
    const places = standIn ? [location, locate(standIn.missing)] : [location];
    const isKnown = (known: Diagnostic): boolean =>
      places.some((place) => isInside(known.location, place));
    if (!strict && diagnostics.some(isKnown)) continue;
    const isSpace = !missing && texts.some((text) => text && !text.trim()) && !texts.includes('');
    const nothing = isSpace ? 'only white space' : 'nothing';
    const printed =
      standIn && !isBlank
        ? `"${shorten(standIn.text, MAX_SHOWN)}", because ${standIn.missing.getText()} has no value`
        : nothing;
    diagnostics.push({
      rule: 'blank-output',
      severity: strict ? 'error' : 'warning',
      message: `${token.getText().trim()} printed ${printed}. Fill in the data, or add a "default" or an "if".`,
      location,
      ...(standIn && { cause: places[1] }),
    });
  }
  if (!strict) return;
  for (const token of loopsOverNumbers ?? []) {
    const message = describeLoopOverNumber(token.getText());
    diagnostics.push({ rule: 'wrong-type', severity: 'error', message, location: locate(token) });
  }
}
