import type { Demand, Step } from '@liquid-pipette/core';
import { getOrCreate, isItemKey, ownValue } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { AttributeDefinition } from '../model/records.js';
import { planFor, reaches, UNNAMED_KEY, type Plan } from '../resolve/plan.js';
import { ALL_FIELDS } from '../resolve/RecordStore.js';

/** What was asked of one value when a snapshot was taken. */
export interface Taken {
  /** By all of its templates. */
  all: Demand | undefined;
  /** By those for which each tag means the same file as it does now. */
  alike: Demand | undefined;
}

type LinkType = AttributeDefinition['type'];
type Visit = Taken & { link: LinkType | undefined };

/** The attributes that are links, with the types that they have. */
export type Links = ReadonlyMap<string, readonly LinkType[]>;

/** The paths of a title that a snapshot may not hold. It keeps a stored field whole, or not at all. */
export function findUncovered(wanted: Demand, taken: Taken, links: Links): Step[][] {
  const comparison = new Comparison(links);
  comparison.record(TITLE, wanted, taken, ['entity']);
  return comparison.uncovered;
}

class Comparison {
  readonly uncovered: Step[][] = [];
  readonly #met = new Map<Plan, Visit[]>();

  constructor(private readonly links: Links) {}

  record(type: ObjectType, wanted: Demand, taken: Taken, path: Step[], link?: LinkType): void {
    const plan = planFor(type, wanted, !!link);
    if (!this.#isNew(plan, { ...taken, link })) return;
    const earlier = taken.all && planFor(type, taken.all, !!link);
    // A Tag attribute does not hold even the id of its file.
    const isReached = link !== 'Tag' || !!earlier?.properties.size;
    const stored = isReached ? (earlier?.stored ?? new Set(['id'])) : new Set();
    const hasAll = stored.has(ALL_FIELDS);
    if (plan.stored.has(ALL_FIELDS) && !hasAll) return void this.uncovered.push(path);

    for (const [name, below] of plan.properties) {
      const here = [...path, name];
      const had = earlier?.properties.has(name) ? into(taken, name) : NOTHING;
      const field = ownValue(type.fields, name);
      // The API gives `customFields` only when it is named.
      const isAmongAll = hasAll && field && !(name === 'customFields' && plan.stored.has(name));
      if (name === 'attributes') this.#attributes(below, had, here);
      else if (type === TITLE && name === 'tags') this.#tags(below, had, here);
      else if (type === TITLE && name === 'parent') this.#parent(below, had, here);
      else if (!stored.has(field?.from ?? name) && !isAmongAll) this.uncovered.push(here);
    }
  }

  #parent(wanted: Demand, taken: Taken, path: Step[]): void {
    this.#orItself(!taken.all, path, () => this.record(TITLE, wanted, taken, path));
  }

  #tags(wanted: Demand, taken: Taken, path: Step[]): void {
    this.#keys(wanted, taken, path, (_tag, ofFile, { alike }, here) =>
      this.record(MEDIA_ITEM, ofFile, { all: alike, alike }, here),
    );
  }

  #attributes(wanted: Demand, taken: Taken, path: Step[]): void {
    this.#keys(wanted, taken, path, (_locale, ofLocale, inLocale, above) =>
      this.#keys(ofLocale, inLocale, above, (name, ofValue, { alike }, here) => {
        for (const link of this.links.get(name) ?? []) {
          const type = link === 'Reference' ? TITLE : MEDIA_ITEM;
          this.record(type, ofValue, { all: alike, alike }, here, link);
        }
      }),
    );
  }

  #keys(
    wanted: Demand,
    taken: Taken,
    path: Step[],
    compare: (key: string, wanted: Demand, taken: Taken, path: Step[]) => void,
  ): void {
    const hasAllKeys = reaches(taken.all, UNNAMED_KEY);
    if (reaches(wanted, UNNAMED_KEY) && !hasAllKeys)
      return void this.uncovered.push([...path, { each: 'key' }]);
    for (const key of new Set([...wanted.names, ...this.links.keys(), UNNAMED_KEY])) {
      const below = wanted.field(key);
      if (!below) continue;
      const isNamed = wanted.names.includes(key) && !(wanted.keys && isItemKey(key));
      const here: Step[] = [...path, isNamed ? key : { each: 'key' }];
      const isAbsent = !reaches(taken.all, key);
      this.#orItself(isAbsent, here, () => compare(key, below, into(taken, key), here));
    }
  }

  /** What is absent is named by the paths below it, as the template writes them. */
  #orItself(isAbsent: boolean, path: Step[], compareBelow: () => void): void {
    const before = this.uncovered.length;
    compareBelow();
    if (isAbsent && this.uncovered.length === before) this.uncovered.push(path);
  }

  /** A recursive demand comes round to itself. */
  #isNew(plan: Plan, visit: Visit): boolean {
    const met = getOrCreate(this.#met, plan, () => []);
    const { all, alike, link } = visit;
    if (met.some((one) => one.all === all && one.alike === alike && one.link === link))
      return false;
    met.push(visit);
    return true;
  }
}

const NOTHING: Taken = { all: undefined, alike: undefined };

function into({ all, alike }: Taken, key: string): Taken {
  return { all: all?.field(key), alike: alike?.field(key) };
}
