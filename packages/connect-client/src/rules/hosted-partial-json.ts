import type { DataPath, Step } from '@liquid-pipette/core';
import { documentOf, type OwnRule } from '@liquid-pipette/core/internal';
import { fetchedPart, kindsAt, listedProperties } from '../hosted/modelFacts.js';
import { pathUses } from '../hosted/pathUses.js';
import { Queried } from '../hosted/Queried.js';
import type { Definitions } from '../model/records.js';
import { isStructure } from './isStructure.js';
import type { Knowledge } from './Knowledge.js';

const MAX_NAMES = 4;
const WRITE_OUT = 'Write the JSON out, one value at a time.';

interface Loss {
  message: string;
  isCertain: boolean;
}

export const hostedPartialJson = (knowledge: Knowledge): OwnRule => ({
  name: 'hosted-partial-json',
  about: 'On hosted Connect, "json" does not write all of an object or a list of objects.',
  severity: 'error',
  dependsOnCallers: true,
  *check(context) {
    const { analysis } = context;
    const { definitions } = knowledge;
    let queried: Queried | undefined;
    for (const { name, input, location } of analysis.filters) {
      if (name !== 'json') continue;
      const [loss] = input
        .filter((path) => isStructure(path, knowledge, analysis))
        .flatMap((path) => {
          queried ??= Queried.of(pathUses(documentOf(context), definitions));
          return lossOf(path, queried, definitions) ?? [];
        });
      if (!loss) continue;
      const severity = loss.isCertain && input.length === 1 ? undefined : 'warning';
      yield { message: loss.message, location, severity };
    }
  },
});

/** What hosted Connect's `json` leaves out of an object or a list of objects, if anything. */
function lossOf(
  { path, steps }: DataPath,
  queried: Queried,
  definitions: Definitions | undefined,
): Loss | undefined {
  const writes = `Hosted Connect writes ${path}`;
  if (kindsAt(steps, definitions).includes('list'))
    return { message: `${writes} as "[object Object],…". ${WRITE_OUT}`, isCertain: true };
  // An item of a list comes whole with that list.
  if (fetchedPart(steps, definitions).length < steps.length || queried.hasWhole(steps))
    return undefined;
  if (!queried.hasPropertyOf(steps)) {
    const message = `${writes} as null, because it finds none of its properties named in the template. ${WRITE_OUT}`;
    return { message, isCertain: true };
  }

  const partly = `${writes} with only the properties that the template names`;
  const listed = listedProperties(steps, definitions);
  if (!listed.length)
    return { message: `${partly}, and it may have more. ${WRITE_OUT}`, isCertain: false };
  const unnamed = listed.filter((name) => !isComplete([...steps, name], queried, definitions));
  if (!unnamed.length) return undefined;
  const names = unnamed.slice(0, MAX_NAMES).map((name) => `"${name}"`);
  const more = unnamed.length > MAX_NAMES ? ' and more' : '';
  const message = `${partly}, so without ${names.join(', ')}${more}. Assign each to any name at the top, or write the JSON out.`;
  return { message, isCertain: true };
}

/** Whether a property is named, and so is all that the model lists beneath it. */
function isComplete(
  steps: readonly Step[],
  queried: Queried,
  definitions: Definitions | undefined,
): boolean {
  if (!queried.has(steps)) return false;
  const kinds = kindsAt(steps, definitions);
  if (!kinds.includes('object')) return !kinds.includes('map');
  const listed = listedProperties(steps, definitions);
  return (
    listed.length > 0 && listed.every((name) => isComplete([...steps, name], queried, definitions))
  );
}
