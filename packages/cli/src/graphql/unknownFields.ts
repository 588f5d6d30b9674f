import { check, PipetteError } from '@liquid-pipette/core';
import type { CompileOptions, Diagnostic, Shape } from '@liquid-pipette/core';

const RULE = 'unknown-property';

/**
 * A field that the schema lacks is not asked for, and would print as a blank. These are warnings, unless
 * the run is strict or the config makes the rule an error.
 */
export function unknownFields(text: string, options: CompileOptions, shape: Shape): Diagnostic[] {
  const isFatal = options.strict || options.severities?.[RULE] === 'error';
  // A render says so itself, of a shape that bounds it.
  if (!isFatal && (options.untrusted || options.completeShape)) return [];
  const found = check(text, { ...options, shape: options.shape ?? shape })
    .filter(({ rule }) => rule === RULE)
    .map(({ rule, message, location }): Diagnostic => ({
      rule,
      severity: isFatal ? 'error' : 'warning',
      message,
      location,
    }));
  if (isFatal && found.length) throw new PipetteError(found);
  return found;
}
