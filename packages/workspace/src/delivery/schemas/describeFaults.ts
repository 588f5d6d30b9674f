import type { Diagnostic, Rendered } from '@liquid-pipette/core';
import { plural, shorten } from '@liquid-pipette/core/internal';
import { faultLocator } from './faultLocator.js';
import type { XmlFault } from './findFaults.js';
import type { Schema } from './Schema.js';

const MAX_FAULTS_SHOWN = 20;
/** libxml2 stops reporting a DTD's errors here. */
const MAX_DTD_FAULTS = 100;
/** A message may list every child of an element, or a whole value. */
const MAX_MESSAGE_LENGTH = 1000;

/** Errors that point at the place in the template that wrote each problem. */
export function describeFaults(
  faults: readonly XmlFault[],
  { language: rule, path }: Schema,
  { output, trace }: Rendered,
): Diagnostic[] {
  if (!faults.length) return [];
  const locate = faultLocator(output);
  const diagnostics = faults.slice(0, MAX_FAULTS_SHOWN).map((fault): Diagnostic => {
    const offset = locate(fault);
    const line = output.slice(0, offset).split('\n').length;
    return {
      rule,
      severity: 'error',
      message: `Line ${line} of the output does not fit ${path}. ${shorten(fault.message.trim(), MAX_MESSAGE_LENGTH)}`,
      location: output ? trace?.locate(offset) : undefined,
    };
  });
  const hidden = faults.length - diagnostics.length;
  if (hidden) {
    const atLeast = rule === 'dtd' && faults.length >= MAX_DTD_FAULTS ? 'at least ' : '';
    const message = `The output has ${atLeast}${plural(hidden, 'more error')} against ${path}.`;
    diagnostics.push({ rule, severity: 'error', message });
  }
  return diagnostics;
}
