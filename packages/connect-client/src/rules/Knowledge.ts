import type { Analysis, DataPath, Reference, Step } from '@liquid-pipette/core';
import type { Catalog } from '../catalog/Catalog.js';
import { ROOT } from '../model/model.js';
import type { Definitions } from '../model/records.js';
import { typeAt, type Typing } from '../model/typeAt.js';

type NameKind = 'locale' | 'attribute' | 'tag' | 'track tag' | 'field';

/** What the rules know of Connect's data: the model, and a catalog if there is one. */
export class Knowledge {
  readonly definitions: Definitions | undefined;
  readonly #typings = new WeakMap<readonly Step[], Typing>();
  #names: Record<NameKind, Set<string>> | undefined;

  constructor(private readonly catalog: Catalog | undefined) {
    this.definitions = catalog && new Map(Object.entries(catalog.attributes));
  }

  typing({ steps }: Pick<DataPath, 'steps'>): Typing {
    let typing = this.#typings.get(steps);
    if (!typing) this.#typings.set(steps, (typing = typeAt(steps, ROOT, this.definitions)));
    return typing;
  }

  /** The names of one kind that the catalog uses. */
  names(kind: NameKind): ReadonlySet<string> | undefined {
    if (!this.catalog) return undefined;
    const { attributes, titles, files } = this.catalog;
    if (!this.#names) {
      const stored = [...titles, ...files].flatMap((record) =>
        Object.entries(record.attributes ?? {}),
      );
      const tracks = files.flatMap((file) => (file['tracks'] ?? []) as { tags?: string[] }[]);
      this.#names = {
        locale: new Set(['global', ...stored.map(([locale]) => locale)]),
        attribute: new Set([
          ...Object.keys(attributes),
          ...stored.flatMap(([, values]) => Object.keys(values)),
        ]),
        tag: new Set(files.flatMap(({ tags }) => tags ?? [])),
        'track tag': new Set(tracks.flatMap(({ tags }) => tags ?? [])),
        field: new Set([...titles, ...files].flatMap((record) => Object.keys(record))),
      };
    }
    return this.#names[kind];
  }
}

const stepsBelow = new WeakMap<Analysis, Map<string, Set<Step>>>();

/** The steps that the template takes from a path, anywhere in it. */
export function stepsTakenFrom(analysis: Analysis, steps: readonly Step[]): Step[] {
  let taken = stepsBelow.get(analysis);
  if (!taken) {
    stepsBelow.set(analysis, (taken = new Map<string, Set<Step>>()));
    for (const path of analysis.globals.segments) {
      let key = '';
      for (const step of path) {
        taken.set(key, (taken.get(key) ?? new Set<Step>()).add(step));
        key = extendKey(key, step);
      }
    }
  }
  return [...(taken.get(steps.reduce(extendKey, '')) ?? [])];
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

/** The references that are not in text that LiquidJS ignores. */
export function liveReferences({ references, ignored }: Analysis): readonly Reference[] {
  if (!ignored.length) return references;
  return references.filter(
    ({ location }) =>
      !ignored.some(({ file, start }) => file === location.file && start === location.start),
  );
}
