import { spanLocator } from '../analysis/report/Span.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { isInside } from '../diagnostics/Location.js';
import type { Assembled } from '../output/assemble.js';
import { formatOfFile, type Format } from '../output/Format.js';
import { json } from '../output/json.js';
import type { Traces } from '../output/traces.js';
import { xml } from '../output/xml.js';
import type { CompileOptions } from './compile.js';

export interface ChosenFormat {
  format: Format;
  /** Only a file name promises a whole document. */
  fragment: boolean;
}

export function chooseFormat({ escape, file, kind }: CompileOptions): ChosenFormat | undefined {
  const shown = formatOfFile(file);
  const name = escape ?? (kind?.format === 'none' ? 'none' : (shown ?? kind?.format));
  if (name === undefined || name === 'none') return undefined;
  return { format: name === 'xml' ? xml : json, fragment: name !== shown };
}

export function checkWellFormed(
  output: Assembled,
  { format, fragment }: ChosenFormat,
  diagnostics: Diagnostic[],
): void {
  const fault = format.check(output.text, fragment);
  if (!fault) return;
  const blank = format === json ? output.blankNear(fault.offset) : undefined;
  const advice = fault.message.includes('this comma')
    ? ' In a loop, write it as {% unless forloop.last %},{% endunless %}.'
    : '';
  const problem = blank
    ? 'This is blank where a value is due. Give it a default, or leave the entry out with "if".'
    : `${fault.message}${advice}`;
  diagnostics.push({
    rule: `malformed-${format.name}`,
    severity: 'error',
    message: `The output is not well-formed ${format.name.toUpperCase()}. ${problem}`,
    location: blank ?? output.locate(fault.offset),
  });
}

export function checkBlanks(traces: Traces, strict: boolean, diagnostics: Diagnostic[]): void {
  const locate = spanLocator();
  for (const [token, { blank, missing, fromData }] of traces) {
    if (!(strict ? blank && (fromData || missing) : missing)) continue;
    const location = locate(token);
    if (!strict && diagnostics.some((known) => isInside(known.location, location))) continue;
    diagnostics.push({
      rule: 'blank-output',
      severity: strict ? 'error' : 'warning',
      message: `${token.getText().trim()} printed nothing. Fill in the data, or add a "default" or an "if".`,
      location,
    });
  }
}
