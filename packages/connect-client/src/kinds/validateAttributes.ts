import type { Analysis, Diagnostic, Report, Step } from '@liquid-pipette/core';
import { isObject, ownValue } from '@liquid-pipette/core/internal';
import { originOf } from '../resolve/buildView.js';
import type { Node } from '../resolve/Node.js';
import { nameOf, type RecordName } from '../resolve/recordBehind.js';
import { mentionsIn, type Mention } from './attributeMentions.js';
import { findMistake, isEmpty, placeOfValue } from './attributeMistakes.js';

export interface EmptyAttribute extends Diagnostic {
  empty: { on: RecordName; locale: string; name: string };
}

/** An empty required attribute is an error, and an empty optional one a warning. */
export function validateAttributes(data: object, analysis: Analysis, report: Report): void {
  const { mentions, owners } = mentionsIn(analysis);
  if (!mentions.length) return;
  const nodesByOwner = owners.map((owner) => nodesAt(data, owner));
  let reported: Set<string> | undefined;
  for (const mention of mentions) {
    const { ownerIndex, locale, name, harmless, others } = mention;
    for (const node of nodesByOwner[ownerIndex] ?? []) {
      if (!isEmpty(ownValue(ownValue(node.record.attributes, locale), name))) continue;
      const required = node.definitions?.get(name)?.required === true;
      const key = JSON.stringify([node.id, locale, name]);
      // If the empty one is printed after all, that is reported as a blank.
      const isCovered = harmless || others.some((steps) => mayHaveValue(data, steps));
      if ((isCovered && !required) || reported?.has(key)) continue;
      (reported ??= new Set()).add(key);
      report(describeEmpty(mention, node, required));
    }
  }
}

function describeEmpty(mention: Mention, node: Node, required: boolean): EmptyAttribute {
  const { reference, locale, name } = mention;
  const { name: label } = node.record;
  const subject = `${node.type.name} "${node.id}"${typeof label === 'string' ? ` (${label})` : ''}`;
  const mistake = findMistake(node, locale, name, subject);
  const empty = `The ${required ? 'required' : 'optional'} attribute "${name}" is empty in locale "${locale}" on ${subject}.`;
  const advice = `Fill it in${required ? '' : ', or add a "default"'}.`;
  return {
    rule: required ? 'required-attribute' : 'empty-attribute',
    severity: required && mention.isCertain ? 'error' : 'warning',
    message: mistake ?? `${empty} ${advice}${placeOfValue(node, name)}`,
    location: reference.location,
    empty: { on: nameOf(node), locale, name },
  };
}

function mayHaveValue(data: object, steps: readonly Step[]): boolean {
  const last = steps.at(-1);
  if (steps.some((step) => typeof step === 'object')) return true;
  const holders = valuesAt([data], steps.slice(0, -1));
  return holders.some((holder) => !isEmpty(Reflect.get(holder, String(last))));
}

function nodesAt(data: object, steps: readonly Step[]): Node[] {
  return valuesAt([data], steps).flatMap((view) => originOf(view) ?? []);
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
