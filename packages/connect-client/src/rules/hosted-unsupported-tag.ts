import type { Rule, RuleContext } from '@liquid-pipette/core';
import { keyOf } from '../hosted/keyOf.js';
import { isClipRecipe, isCovered } from '../hosted/limits.js';

export const hostedUnsupportedTag: Rule = {
  name: 'hosted-unsupported-tag',
  about: 'A tag is not among those that hosted Connect lists as supported.',
  // The vendor's own examples use `capture`, so "not covered" need not mean that it fails.
  severity: 'warning',
  check(context) {
    const uncovered = context.analysis.tags.filter(({ name }) => !isCovered(name));
    const recommended = uncovered.length ? clipCaptures(context) : undefined;
    return uncovered
      .filter(({ location }) => !recommended?.has(keyOf(location)))
      .map(({ name, location }) => ({
        message: `Hosted Connect does not list the tag "${name}" as supported. Use assign, if, unless, case and for, or try the template there first.`,
        location,
      }));
  },
};

/** The `capture` tags that follow the vendor's recipe for clips. */
function clipCaptures({ analysis, kind }: RuleContext): Set<string> {
  const loops = analysis.references.filter(
    (reference) =>
      reference.role === 'loop' &&
      reference.resolved.some(({ steps }) => isClipRecipe(reference, steps, kind)),
  );
  const captures = loops.flatMap(({ within }) => within.filter(({ tag }) => tag === 'capture'));
  return new Set(captures.map(({ location }) => keyOf(location)));
}
