import type { Analysis, DataPath, Step } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Catalog } from '../model/Catalog.js';
import { DefinitionSet } from '../model/DefinitionSet.js';
import { ROOT } from '../model/model.js';
import type { Definitions } from '../model/records.js';
import { typeAt, type Typing } from '../model/typeAt.js';
import { storedValues } from './storedValues.js';

const NUMBER = /^-?\d+(?:\.\d+)?$/;
/** One word of plain characters that is no word of prose: it has a digit, no small letter, or is a language. */
const CODE = /^(?=[\w.:/+-]+$)(?:.*\d|[^a-z]+$|[a-z]{2,3}(?:[-_]\w+)?$)/;

/** What the rules know of Connect's data: the model, and a catalog if there is one. */
export class Knowledge {
  readonly definitions: Definitions | undefined;
  readonly #typings = new WeakMap<readonly Step[], Typing>();
  readonly #codeVerdicts = new Map<string, boolean>();

  constructor(private readonly catalog: Catalog | undefined) {
    this.definitions = catalog && new DefinitionSet(catalog).undisputed();
  }

  typing({ steps }: Pick<DataPath, 'steps'>): Typing {
    return getOrCreate(this.#typings, steps, () => typeAt(steps, ROOT, this.definitions));
  }

  /** Whether the catalog has values at a path, and all are numbers, or else codes such as `TV-14`. */
  holdsOnlyCodes({ path, steps }: DataPath, numbersOnly: boolean): boolean {
    const { catalog } = this;
    // Any name may be followed by one with an ampersand.
    if (!catalog || /^(?:name|title|synopsis)$/i.test(String(steps.at(-1)))) return false;
    return getOrCreate(this.#codeVerdicts, `${numbersOnly} ${path}`, () => {
      const values = storedValues(catalog, steps, this.typing({ steps }));
      const isPlain = (value: unknown): boolean =>
        typeof value === 'string'
          ? (numbersOnly ? NUMBER : CODE).test(value)
          : typeof value !== 'object';
      return values.length > 0 && values.every(isPlain);
    });
  }
}

const stepsBelow = new WeakMap<Analysis, Map<string, Set<Step>>>();

/** The steps that the template takes from a path, anywhere in it. */
export function stepsTakenFrom(analysis: Analysis, steps: readonly Step[]): Step[] {
  const taken = getOrCreate(stepsBelow, analysis, () => indexSteps(analysis));
  return [...(taken.get(steps.reduce(extendKey, '')) ?? [])];
}

function indexSteps({ globals }: Analysis): Map<string, Set<Step>> {
  const taken = new Map<string, Set<Step>>();
  for (const path of globals.segments) {
    let key = '';
    for (const step of path) {
      getOrCreate(taken, key, () => new Set<Step>()).add(step);
      key = extendKey(key, step);
    }
  }
  return taken;
}

function extendKey(key: string, step: Step): string {
  return `${key}\0${typeof step === 'object' ? JSON.stringify(step) : step}`;
}

/** Whether the template reads a named property of a path, which shows that it is an object. */
export function hasPropertyRead(analysis: Analysis, steps: readonly Step[]): boolean {
  return stepsTakenFrom(analysis, steps).some(
    (step) => typeof step === 'string' && !/^(?:size|length|first|last)$/.test(step),
  );
}
