import { PipetteError, type Analysis } from '@liquid-pipette/core';
import type { Unreadable } from '../values/Unreadable.js';
import type { Node } from './Node.js';

/** It names the record, and points to the line of the template that reads the value. */
export function unreadableError(
  { problem }: Unreadable,
  { node, locale, name }: { node: Node; locale: string; name: string },
  analysis: Analysis | undefined,
): PipetteError {
  const readerOf = (...keys: string[]): Analysis['references'][number] | undefined =>
    analysis?.references.find(({ resolved }) =>
      resolved.some(({ steps }) => keys.every((key) => steps.includes(key))),
    );
  const reader = readerOf(locale, name) ?? readerOf(name) ?? readerOf('attributes');
  return PipetteError.input(
    'invalid-value',
    `Connect has a wrong value for "${name}" in locale "${locale}" on ${node.type.name} "${node.id}": ${problem}`,
    reader?.location,
  );
}
