import {
  formatPath,
  type Edit,
  type Rule,
  type RuleContext,
  type Step,
} from '@liquid-pipette/core';
import { blindSpotOf } from '../hosted/limits.js';
import { fetchedPart, Queried } from '../hosted/Queried.js';
import { liveReferences, type Knowledge } from './Knowledge.js';

export const hostedUnfetched = (knowledge: Knowledge): Rule => ({
  name: 'hosted-unfetched',
  about: 'A path is used only where hosted Connect does not look, so it is blank there.',
  severity: 'error',
  *check(context) {
    const { analysis } = context;
    const queried = Queried.of(analysis, knowledge.definitions);
    const reported = new Set<string>();
    let name: string | undefined;
    // An unlisted property of a media item may well exist.
    const isOpen = (steps: readonly Step[]): boolean =>
      knowledge
        .typing({ steps })
        .trail.at(-1)
        ?.some((type) => type.kind === 'object' && type.open) ?? false;

    for (const reference of liveReferences(analysis)) {
      const spot = blindSpotOf(reference);
      if (!spot) continue;
      const missing = new Map<string, readonly Step[]>();
      for (const path of reference.resolved) {
        // A misspelt path is for `unknown-property`.
        if (
          path.steps[0] !== 'entity' ||
          (!knowledge.typing(path).types.length && !isOpen(path.steps))
        )
          continue;
        const steps = fetchedPart(path.steps, knowledge.definitions);
        if (steps.length < 2 || queried.has(steps)) continue;
        // An item of a list adds nothing to the finding on the list itself.
        const text = formatPath(steps);
        if (steps.length === path.steps.length || !reported.has(text)) missing.set(text, steps);
      }
      if (!missing.size) continue;
      for (const text of missing.keys()) reported.add(text);

      const paths = [...missing.keys()];
      const isFixable = [...missing.values()].every((steps) =>
        steps.every((step) => typeof step !== 'object'),
      );
      const subject =
        paths.length > 2 ? `${paths[0]} and ${paths.length - 1} more paths` : paths.join(' and ');
      const advice = isFixable
        ? 'Assign it to any name at the top of the template.'
        : 'Its keys or depth come from data, so assign each path that it can be at the top, by hand.';
      const variable = (name ??= context.freshName('prefetch'));
      yield {
        message: `Hosted Connect will not fetch ${subject}, because it is used only inside ${spot.where}. ${advice}`,
        location: reference.location,
        severity: spot.assumed || !isFixable ? 'warning' : 'error',
        fix: isFixable ? paths.map((path) => declaration(context, variable, path)) : undefined,
      };
    }
  },
});

function declaration({ source: { text } }: RuleContext, name: string, path: string): Edit {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  // "-%}" would also trim white space that the template starts with.
  const end = /^\s/.test(text) ? '%}' : `-%}${newline}`;
  // In brackets, so that nothing takes it for the "size" filter.
  const value = path.replace(/\.size$/, "['size']");
  return { start: 0, end: 0, text: `{% assign ${name} = ${value} ${end}` };
}
