import { formatPath } from '@liquid-pipette/core';
import { describeMissing, headOf } from '../operation/ReadableFields.js';
import { pathOf, type QueryPlace, type Step } from './QueryPlace.js';
import { PlanFault } from './Plan.js';

export const MISSING_ARGUMENT = 'missing-argument';

export function missingArgument(owner: QueryPlace, step: Step): PlanFault {
  const fragment = ({ on }: Step): string[] => (on ? [`... on ${on}`] : []);
  const above = owner.steps.flatMap((one) => [...fragment(one), headOf(one.field)]);
  const message = describeMissing(step.field, [...above, ...fragment(step)]);
  return new PlanFault(MISSING_ARGUMENT, message, pathOf([...owner.steps, step]));
}

export function endless(place: QueryPlace): PlanFault {
  const { steps, demand } = wholeStart(place);
  const path = pathOf(steps);
  const what = path.length ? formatPath(path) : 'the data';
  const advice = demand.anything
    ? 'Name the properties that are needed, or declare what the filter, tag or partial here reads.'
    : 'Name the properties that are needed, and print each of them.';
  return new PlanFault(
    'unbounded-selection',
    `This needs all of ${what}, which has no end, since the type ${place.type.name} leads back to itself. ${advice}`,
    path,
  );
}

export class TooManyFields extends PlanFault {
  constructor(owner: QueryPlace, most: number) {
    const message = `The query would have more than ${most} fields. Name the properties that are needed, instead of whole objects or keys that come from variables.`;
    super('unbounded-selection', message, pathOf(wholeStart(owner).steps));
  }
}

/** The outermost place that is needed whole, which is the one that the template names. */
function wholeStart(place: QueryPlace): QueryPlace {
  return place.above?.demand.whole ? wholeStart(place.above) : place;
}
