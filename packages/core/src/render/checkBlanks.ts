import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { isInside } from '../diagnostics/Location.js';
import { spanLocator } from '../diagnostics/Span.js';
import type { Traces } from '../output/traces.js';
import type { CompileOptions } from './compile.js';

/** A kind may ask for it, and so may a severity, which is how plain Liquid turns it on. */
export function findsBlanks({ strict, kind, severities }: CompileOptions): boolean {
  const severity = severities?.['blank-output'];
  return strict || (severity ? severity !== 'off' : kind?.warnOfBlanks === true);
}

export function checkBlanks(traces: Traces, strict: boolean, diagnostics: Diagnostic[]): void {
  const locate = spanLocator();
  for (const [token, { blank, missing, fromData, standIn }] of traces) {
    const isBlank = strict ? blank && (fromData || missing) : missing;
    if (!isBlank && !standIn) continue;
    const location = locate(token);
    const places = standIn ? [location, locate(standIn.missing)] : [location];
    const isKnown = (known: Diagnostic): boolean =>
      places.some((place) => isInside(known.location, place));
    if (!strict && diagnostics.some(isKnown)) continue;
    const printed =
      standIn && !isBlank
        ? `"${standIn.text}", because ${standIn.missing.getText()} has no value`
        : 'nothing';
    diagnostics.push({
      rule: 'blank-output',
      severity: strict ? 'error' : 'warning',
      message: `${token.getText().trim()} printed ${printed}. Fill in the data, or add a "default" or an "if".`,
      location,
    });
  }
}
