import type { Diagnostic } from '@liquid-pipette/core';
import type { Plan } from './Plan.js';

/** Adds the cause to each blank that is due to one of the templates. The others stay the same objects. */
export async function explainAll({ files }: Plan, given: Diagnostic[]): Promise<Diagnostic[]> {
  let explained = given;
  for (const { output } of files) {
    // A template explains only its own.
    const theirs = await output.template.explain(given);
    explained = explained.map((one, at) => (one === given[at] ? (theirs[at] ?? one) : one));
  }
  return explained;
}
