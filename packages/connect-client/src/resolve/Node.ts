import type { Demand } from '@liquid-pipette/core';
import type { Data } from '@liquid-pipette/core/internal';
import type { ObjectType } from '../model/ModelType.js';
import type { Definitions, StoredRecord } from '../model/records.js';
import { reaches, type Plan } from './plan.js';

/** A title or media item that a template reaches, with all that is asked of it. */
export class Node {
  readonly plans: Plan[] = [];
  record: StoredRecord;
  parent: Node | undefined;
  /** The store has no such record. */
  missing = false;
  #loaded = false;
  /** The object that a template sees for it. */
  view: Data | undefined;
  /** The definitions of its attributes, once it has a view. */
  definitions: Definitions | undefined;
  /** The title's files in order, once they have been listed. */
  files: Node[] | undefined;
  /** The item chosen for each tag. It is absent where only the tag's name is needed. */
  tagged: Map<string, Node | undefined> | undefined;
  /** What is asked of its attributes. */
  readonly attributeDemands: Demand[] = [];
  /** The target of each link that was followed, by locale and name. */
  #links: Map<string, Map<string, Node>> | undefined;

  constructor(
    readonly type: ObjectType,
    readonly id: string,
  ) {
    this.record = { id };
  }

  /** Returns false if it has the plan already. */
  addPlan(plan: Plan): boolean {
    if (this.plans.includes(plan)) return false;
    this.plans.push(plan);
    return true;
  }

  needsLocale(locale: string): boolean {
    for (const demand of this.attributeDemands) if (reaches(demand, locale)) return true;
    return false;
  }

  needsAttribute(locale: string, name: string): boolean {
    for (const demand of this.attributeDemands)
      if (reaches(demand.field(locale), name)) return true;
    return false;
  }

  needsKeysOf(locale: string, name: string): boolean {
    return this.attributeDemands.some((demand) => demand.field(locale)?.field(name)?.keys);
  }

  targetOf(locale: string, name: string): Node | undefined {
    return this.#links?.get(locale)?.get(name);
  }

  setTarget(locale: string, name: string, target: Node): void {
    this.#links ??= new Map();
    this.#links.set(locale, (this.#links.get(locale) ?? new Map<string, Node>()).set(name, target));
  }

  absorb(record: StoredRecord): void {
    if (record === this.record) return;
    this.record = this.#loaded ? { ...this.record, ...record } : record;
    this.#loaded = true;
  }
}
