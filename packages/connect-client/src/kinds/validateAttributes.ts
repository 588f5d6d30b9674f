import {
  didYouMean,
  selectPaths,
  type Analysis,
  type Reference,
  type Report,
} from '@liquid-pipette/core';
import type { Selection, Step } from '@liquid-pipette/core';
import { loosely } from '../loosely.js';
import { isObject, own } from '../objects.js';
import { originOf } from '../resolve/buildView.js';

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
    for (const view of valuesAt([data], owner)) {
      const node = originOf(view);
      if (!node || !isEmpty(own(own(node.record.attributes, locale), name))) continue;
      const required = node.definitions?.get(name)?.required === true;
      const key = JSON.stringify([node.id, locale, name]);
      if ((harmless && !required) || reported.has(key)) continue;
      reported.add(key);

      // Through a wildcard or recursion, it is not certain that this record is meant.
      const isCertain = owner.every((step) => typeof step !== 'object');
      const { name: label } = node.record;
      const subject = `${node.type.name} "${node.id}"${typeof label === 'string' ? ` (${label})` : ''}`;
      report({
        rule: required ? 'required-attribute' : 'empty-attribute',
        severity: required && isCertain ? 'error' : 'warning',
        message: `The ${required ? 'required' : 'optional'} attribute "${name}" is empty in locale "${locale}" on ${subject}. Fill it in${required ? '' : ', or add a "default"'}.${lookalike(node.record.attributes, locale, name)}`,
        location: reference.location,
      });
    }
  }
}

function lookalike(
  stored: Record<string, object> | null | undefined,
  locale: string,
  name: string,
): string {
  const values = own(stored, locale);
  const [wanted, keys] = values ? [name, Object.keys(values)] : [locale, Object.keys(stored ?? {})];
  return didYouMean(
    wanted,
    keys.filter((key) => loosely(key) === loosely(wanted)),
  );
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return value == null || (Array.isArray(value) && !value.length);
}

function valuesAt(start: readonly object[], steps: readonly Step[]): readonly object[] {
  return steps.reduce<readonly object[]>((values, step) => {
    if (typeof step !== 'object') {
      // One value is the usual case, and a batch comes here for every attribute of every title.
      const only: unknown = values.length === 1 && Reflect.get(values[0] ?? {}, step);
      if (isObject(only)) return [only];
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
