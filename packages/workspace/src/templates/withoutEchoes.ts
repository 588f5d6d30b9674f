import type { Diagnostic } from '@liquid-pipette/core';

/** For a render that keeps going. Any other stops at malformed JSON, and so never says that a second time. */
export function withoutEchoes<One extends Diagnostic>(diagnostics: readonly One[]): One[] {
  const isMalformed = diagnostics.some(({ rule }) => rule === 'malformed-json');
  return diagnostics.filter(({ rule }) => rule !== 'ntp-not-json' || !isMalformed);
}
