import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import { parserFor } from './parserFor.js';

/** The variables of a render, from JSON or YAML. */
export async function parseData(
  text: string,
  name: string,
  { onWarning }: { onWarning?(warning: Diagnostic): void } = {},
): Promise<object> {
  const parse = await parserFor(text, name);
  const { value, locate, warnings = [] } = parse(text, name);
  for (const warning of warnings) onWarning?.(warning);
  if (typeof value === 'object' && value && !Array.isArray(value)) return value;
  const message =
    'The data must be an object whose keys are the variables, such as { "name": "A" }.';
  throw PipetteError.input('invalid-data', message, locate([]));
}

export function isCatalog(data: object): boolean {
  const { version, titles, entity } = data as Record<string, unknown>;
  // The catalog's reader says what is wrong with a version in quotes.
  return (version === 1 || version === '1') && Array.isArray(titles) && entity === undefined;
}
