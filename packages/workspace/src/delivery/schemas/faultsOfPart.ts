import { faultLocator } from './faultLocator.js';
import type { XmlFault } from './findFaults.js';

/** The range of an output that is repeated in a combined file. */
export interface XmlPart {
  start: number;
  end: number;
  /** How many elements are around it. */
  depth: number;
}

const OF_REFERENCE = /references an unknown ID|No match found for key-sequence/;
const OF_ORDER = /This element is not expected/;

/** Those that no other part of the combined file could mend. */
export function faultsOfPart(
  faults: readonly XmlFault[],
  output: string,
  { start, end, depth }: XmlPart,
): XmlFault[] {
  if (!faults.length) return [];
  const locate = faultLocator(output);
  return faults.filter((fault) => {
    const { message, xpath = '' } = fault;
    const isOutermost = xpath.split('/').length - 1 <= depth + 1;
    if (OF_REFERENCE.test(message) || (isOutermost && OF_ORDER.test(message))) return false;
    const offset = locate(fault);
    return offset >= start && offset < end;
  });
}
