import { selectPaths, type Analysis, type Reference, type Report } from '@liquid-pipette/core';
import type { Selection, Step } from '@liquid-pipette/core';
import { isObject, ownValue, type Data } from '@liquid-pipette/core/internal';
import { originOf } from '../resolve/buildView.js';
import { findMistake, isEmpty, placeOfValue } from './attributeMistakes.js';

interface Mention {
  reference: Reference;
  /** The path to the title or media item. */
  owner: readonly Step[];
  locale: string;
  name: string;
  /** A guard, a `default` or a mere alias: an empty value does no harm here. */
  harmless: boolean;
}

const mentionsByAnalysis = new WeakMap<Analysis, Mention[]>();

function mentions(analysis: Analysis): Mention[] {
  let found = mentionsByAnalysis.get(analysis);
  if (found) return found;
  found = analysis.references.flatMap((reference) =>
    reference.resolved.flatMap(({ steps, guardedSteps }) =>
      steps.flatMap((step, at): Mention[] => {
        const [locale, name] = [steps[at + 1], steps[at + 2]];
        if (step !== 'attributes' || steps[0] !== 'entity') return [];
        if (typeof locale !== 'string' || typeof name !== 'string' || name === 'size') return [];
        const harmless = guardedSteps > at + 2 || reference.role === 'alias';
        return [{ reference, owner: steps.slice(0, at), locale, name, harmless }];
      }),
    ),
  );
  // An attribute is reported once, so a doubtful mention must not come before a certain one.
  const doubt = ({ owner }: Mention): number =>
    Number(owner.some((step) => typeof step === 'object'));
  found.sort((a, b) => doubt(a) - doubt(b));
  mentionsByAnalysis.set(analysis, found);
  return found;
}

/** Connect validates an attribute that the template mentions, even if nothing reads it. */
export function referencedAttributes(analysis: Analysis): Selection {
  return selectPaths(
    mentions(analysis).map(({ owner, locale, name }) => ({
      steps: [...owner, 'attributes', locale, name],
      use: 'presence',
    })),
  );
}

/** An empty required attribute is an error, and an empty optional one a warning. */
export function validateAttributes(data: object, analysis: Analysis, report: Report): void {
  const reported = new Set<string>();
  for (const { reference, owner, locale, name, harmless } of mentions(analysis)) {
    for (const view of ownersAt(data, owner)) {
      const node = originOf(view);
      if (!node || !isEmpty(ownValue(ownValue(node.record.attributes, locale), name))) continue;
      const required = node.definitions?.get(name)?.required === true;
      const key = JSON.stringify([node.id, locale, name]);
      if ((harmless && !required) || reported.has(key)) continue;
      reported.add(key);

      // Through a wildcard or recursion, it is not certain that this record is meant.
      const isCertain = owner.every((step) => typeof step !== 'object');
      const { name: label } = node.record;
      const subject = `${node.type.name} "${node.id}"${typeof label === 'string' ? ` (${label})` : ''}`;
      const mistake = findMistake(node, locale, name, subject);
      const empty = `The ${required ? 'required' : 'optional'} attribute "${name}" is empty in locale "${locale}" on ${subject}.`;
      const advice = `Fill it in${required ? '' : ', or add a "default"'}.`;
      report({
        rule: required ? 'required-attribute' : 'empty-attribute',
        severity: required && isCertain ? 'error' : 'warning',
        message: mistake ?? `${empty} ${advice}${placeOfValue(node, name)}`,
        location: reference.location,
      });
    }
  }
}

/** Most paths have only names, and a batch comes here for every attribute of every title. */
function ownersAt(data: object, steps: readonly Step[]): readonly object[] {
  let value: unknown = data;
  for (const step of steps) {
    if (typeof step === 'object') return valuesAt([data], steps);
    value = (value as Data)[step];
    if (!isObject(value)) return [];
  }
  return [value as object];
}

function valuesAt(start: readonly object[], steps: readonly Step[]): readonly object[] {
  return steps.reduce<readonly object[]>((values, step) => {
    if (typeof step !== 'object') {
      return values.map((value): unknown => Reflect.get(value, step)).filter(isObject);
    }
    if ('each' in step) {
      return step.each === 'key'
        ? values.flatMap((value): unknown[] => Object.values(value)).filter(isObject)
        : [];
    }
    const reached = new Set(values);
    for (const value of reached) {
      for (const route of step.repeat)
        for (const next of valuesAt([value], route)) reached.add(next);
    }
    return [...reached];
  }, start);
}
