import type { Diagnostic } from '@liquid-pipette/core';
import { FEW } from './firstFew.js';

export interface WarningGroup {
  first: Diagnostic;
  /** The first few items that had it. */
  labels: string[];
  items: number;
  lastLabel?: string;
  /** Not every message in the group is the first one's. */
  varies: boolean;
}

/** Beyond these, a rule's warnings share one group, so that it cannot hide the other rules. */
const GROUPS_PER_RULE = 10;

/** Warnings are alike when they have one rule and one place. Their messages may quote other data. */
export class WarningGroups {
  readonly #byRule = new Map<string, Map<string, WarningGroup>>();

  add(label: string, warning: Diagnostic): void {
    const group = this.#groupOf(warning);
    group.varies ||= warning.message !== group.first.message;
    if (group.lastLabel === label) return;
    group.lastLabel = label;
    if (group.items++ < FEW) group.labels.push(label);
  }

  all(): WarningGroup[] {
    return [...this.#byRule.values()].flatMap((groups) => [...groups.values()]);
  }

  #groupOf(warning: Diagnostic): WarningGroup {
    const { rule, location, message } = warning;
    const groups = this.#byRule.get(rule) ?? new Map<string, WarningGroup>();
    this.#byRule.set(rule, groups);
    const own = location ? `${location.file}:${location.start}` : message.replace(/".*"/s, '');
    const key = groups.has(own) || groups.size < GROUPS_PER_RULE ? own : 'the rest';
    const group = groups.get(key) ?? { first: warning, labels: [], items: 0, varies: false };
    group.varies ||= key !== own;
    groups.set(key, group);
    return group;
  }
}
