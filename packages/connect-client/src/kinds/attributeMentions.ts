import { selectPaths } from '@liquid-pipette/core';
import type { Analysis, Reference, Selection, Step } from '@liquid-pipette/core';
import { fallbacksIn, getOrCreate } from '@liquid-pipette/core/internal';

/** A place where a template names an attribute. */
export interface Mention {
  reference: Reference;
  /** The path to the title or media item. */
  owner: readonly Step[];
  /** Where that path is among the `owners`. */
  ownerIndex: number;
  locale: string;
  name: string;
  /** A guard, a `default` or a mere alias: an empty value does no harm here. */
  harmless: boolean;
  /** For the argument of a `default`, the paths that come before it in the chain. */
  earlier: readonly (readonly Step[])[];
  /** Through a wildcard or recursion, it is not certain which record is meant. */
  isCertain: boolean;
}

interface Mentions {
  mentions: readonly Mention[];
  /** Each path once, so that a render follows it once. */
  owners: readonly (readonly Step[])[];
}

const known = new WeakMap<Analysis, Mentions>();

export function mentionsIn(analysis: Analysis): Mentions {
  return getOrCreate(known, analysis, () => findMentions(analysis));
}

function findMentions(analysis: Analysis): Mentions {
  const fallbacks = fallbacksIn(analysis);
  const owners: (readonly Step[])[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (owner: readonly Step[]): number =>
    getOrCreate(indexes, JSON.stringify(owner), () => owners.push(owner) - 1);

  const mentions = analysis.references.flatMap((reference) =>
    reference.resolved.flatMap(({ steps, guardedSteps }) =>
      steps.flatMap((step, at): Mention[] => {
        const [locale, name] = [steps[at + 1], steps[at + 2]];
        if (step !== 'attributes' || steps[0] !== 'entity') return [];
        if (typeof locale !== 'string' || typeof name !== 'string' || name === 'size') return [];
        const owner = steps.slice(0, at);
        const before = fallbacks.get(reference);
        // Where it is not known whether the chain came this far, only a blank output is reported.
        const harmless = guardedSteps > at + 2 || reference.role === 'alias' || !!before?.made;
        const earlier = before?.paths.map((path) => path.steps) ?? [];
        const isCertain = owner.every((one) => typeof one !== 'object');
        return [
          {
            reference,
            owner,
            ownerIndex: indexOf(owner),
            locale,
            name,
            harmless,
            earlier,
            isCertain,
          },
        ];
      }),
    ),
  );
  // An attribute is reported once, so a doubtful mention must not come before a certain one.
  mentions.sort((a, b) => Number(b.isCertain) - Number(a.isCertain));
  return { mentions, owners };
}

/** Connect validates an attribute that the template mentions, even if nothing reads it. */
export function referencedAttributes(analysis: Analysis): Selection {
  return selectPaths(
    mentionsIn(analysis).mentions.map(({ owner, locale, name }) => ({
      steps: [...owner, 'attributes', locale, name],
      use: 'presence',
    })),
  );
}
