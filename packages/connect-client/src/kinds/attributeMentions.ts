import { selectPaths } from '@liquid-pipette/core';
import type { Analysis, Reference, Selection, Step } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { keyOf } from '../hosted/keyOf.js';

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
  /** The other paths that the same variable may be, as after a chain of defaults. */
  others: readonly (readonly Step[])[];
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
  const { references } = analysis;
  const printedWithGuard = pathsPrintedWithGuard(analysis);
  const owners: (readonly Step[])[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (owner: readonly Step[]): number =>
    getOrCreate(indexes, JSON.stringify(owner), () => owners.push(owner) - 1);

  const mentions = references.flatMap((reference) =>
    reference.resolved.flatMap(({ path, steps, guardedSteps }) =>
      steps.flatMap((step, at): Mention[] => {
        const [locale, name] = [steps[at + 1], steps[at + 2]];
        if (step !== 'attributes' || steps[0] !== 'entity') return [];
        if (typeof locale !== 'string' || typeof name !== 'string' || name === 'size') return [];
        const owner = steps.slice(0, at);
        const isHandedOn =
          reference.role === 'alias' || (reference.tag === 'assign' && printedWithGuard.has(path));
        const harmless = guardedSteps > at + 2 || isHandedOn;
        const others = reference.resolved.flatMap((one) => (one.path === path ? [] : [one.steps]));
        const isCertain = owner.every((one) => typeof one !== 'object');
        return [
          {
            reference,
            owner,
            ownerIndex: indexOf(owner),
            locale,
            name,
            harmless,
            others,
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

/** The paths whose text is printed only by outputs that have a `default` or a test. */
function pathsPrintedWithGuard({ references, outputs }: Analysis): Set<string> {
  const guarded = new Set(references.flatMap((one) => (one.guarded ? keyOf(one.location) : [])));
  const pathsOf = (isGuarded: boolean): string[] =>
    outputs
      .filter(({ expression }) => guarded.has(keyOf(expression)) === isGuarded)
      .flatMap(({ texts }) => texts.map(({ path }) => path));
  const bare = new Set(pathsOf(false));
  return new Set(pathsOf(true).filter((path) => !bare.has(path)));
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
