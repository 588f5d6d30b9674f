import type { Analysis } from '../analysis/Analysis.js';
import { isObject, storedValue, storedValues } from '../objects.js';
import type { Step } from '../selection/Selection.js';
import type { Report } from '../kinds/Kind.js';

export const NOT_ASCII = /[^\0-\x7f]/;

/** Warns of a name that the data lacks, but has in another Unicode normalisation. */
export function findLookalikes(data: object, { needs }: Analysis, report: Report): void {
  const seen = new Set<string>();
  for (const { path, steps, locations } of needs) {
    if (!NOT_ASCII.test(path)) continue;
    steps.reduce<unknown[]>(
      (values, step: Step) => {
        const objects = values.filter(isObject);
        if (typeof step === 'object')
          return 'each' in step ? objects.flatMap(storedValues) : objects;
        const name = String(step);
        const forms = [name.normalize('NFC'), name.normalize('NFD')];
        const isLookalike = objects.some(
          (one) => !Object.hasOwn(one, name) && forms.some((form) => Object.hasOwn(one, form)),
        );
        if (isLookalike && !seen.has(name)) {
          seen.add(name);
          const message = `The data has no "${name}", but has a name that looks the same, with its accents stored differently (Unicode normalisation). Copy that spelling.`;
          report({
            rule: 'unicode-lookalike',
            severity: 'warning',
            message,
            location: locations[0],
          });
        }
        return objects.map((one) => storedValue(one, name));
      },
      [data],
    );
  }
}
