import { didYouMean, PipetteError, type Demand, type FetchContext } from '@liquid-pipette/core';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { Role, StoredRecord } from '../model/records.js';
import { own } from '../objects.js';
import { Node } from './Node.js';
import { demandedKeys, planFor, taggedFields, type Plan } from './plan.js';
import type { RecordStore, Want } from './RecordStore.js';

export interface ResolveOptions {
  /** The id of the title that `entity` is. */
  title: string;
  /** Which file wins when several have a tag. Metadata templates prefer `deliverable`. */
  prefer?: Role;
  /** How many ancestors may be followed. Default: 100. */
  maxAncestors?: number;
}

type Choice = [tag: string, plan: Plan | undefined, chosen: (file: Node | undefined) => void];

const ID_ONLY = new Set(['id']);
const ROLES = new Set(['tags', 'role']);

/**
 * Follows a demand through the records, in waves: all that is known to be needed is asked for at
 * once. So a store gets one call for each level of ancestors and links.
 */
export class Resolver {
  readonly titles = new Map<string, Node>();
  readonly files = new Map<string, Node>();
  #wave: [Want, (records: StoredRecord[]) => void][] = [];
  readonly #warned = new Set<string>();

  constructor(
    private readonly store: RecordStore,
    private readonly options: ResolveOptions,
    private readonly context: FetchContext | undefined,
  ) {}

  /** It is synchronous when the store is. */
  resolve(demand: Demand | undefined): Node | Promise<Node> {
    const { title: id } = this.options;
    const entity = this.#node(TITLE, id);
    const unknown = (): never => {
      const advice = this.store.adviseOnTitle(id);
      throw PipetteError.input('unknown-title', `There is no title with the id "${id}". ${advice}`);
    };
    const plan = demand ? planFor(TITLE, demand, false) : undefined;
    this.#load(entity, plan ?? { properties: new Map(), stored: ID_ONLY, keys: false }, 0, unknown);
    return this.#drain(entity);
  }

  #drain(entity: Node): Node | Promise<Node> {
    while (this.#wave.length) {
      const wave = this.#wave;
      this.#wave = [];
      const deliver = (answers: StoredRecord[][]): void =>
        wave.forEach(([, then], at) => then(answers[at] ?? []));
      const answers = this.store.load(wave.map(([want]) => want));
      if (Array.isArray(answers)) deliver(answers);
      else return answers.then(deliver).then(() => this.#drain(entity));
    }
    return entity;
  }

  #node(type: ObjectType, id: string): Node {
    const nodes = type === TITLE ? this.titles : this.files;
    let node = nodes.get(id);
    if (!node) nodes.set(id, (node = new Node(type, id)));
    return node;
  }

  #load(node: Node, plan: Plan, depth: number, missing: () => void): void {
    if (node.plans.has(plan)) return;
    node.plans.add(plan);
    const want: Want = {
      of: node.type === TITLE ? 'title' : 'file',
      id: node.id,
      fields: plan.stored,
      isOwn: node.id === this.options.title,
      isUnbounded: plan.isUnbounded,
    };
    this.#wave.push([
      want,
      ([record]) => {
        if (!record) return missing();
        node.absorb(record);
        this.#follow(node, plan, depth);
      },
    ]);
    const tags = node.type === TITLE && plan.properties.get('tags');
    if (tags) this.#followTags(node, tags);
  }

  #follow(node: Node, plan: Plan, depth: number): void {
    const attributes = plan.properties.get('attributes');
    if (attributes) this.#followAttributes(node, attributes);
    const demand = node.type === TITLE && plan.properties.get('parent');
    const { parentId } = node.record;
    if (!demand || !parentId) return;

    const { maxAncestors = 100 } = this.options;
    if (depth >= maxAncestors) {
      const message = `Title "${node.id}" is ${maxAncestors} ancestors up, which is the limit. Raise "ancestorDepth".`;
      throw PipetteError.input('limit', message);
    }
    const parent = (node.parent = this.#node(TITLE, parentId));
    refuseCycle(node);
    this.#load(parent, planFor(TITLE, demand, false), depth + 1, () => {
      parent.missing = true;
      this.#warn('missing-parent', `The parent "${parentId}" of title "${node.id}" was not found.`);
    });
  }

  #followTags(title: Node, demand: Demand): void {
    // The fields are asked for with the list, before it is known which tags the title has.
    this.#listFiles(title, taggedFields(demand), (files) => {
      const tags = new Set<string>();
      for (const { record } of files) for (const tag of record.tags ?? []) tags.add(tag);
      for (const name of demand.names) {
        const twin = tags.has(name)
          ? undefined
          : [...tags].find((tag) => tag.normalize() === name.normalize());
        if (twin)
          this.#warn(
            'unicode-lookalike',
            `Title "${title.id}" has no tag "${name}".${didYouMean(name, [twin])}`,
          );
      }
      const choices = demandedKeys(demand, tags).map(([tag, below]): Choice => {
        const plan = below && planFor(MEDIA_ITEM, below, false);
        return [tag, plan, (file) => title.tagged.set(tag, file ?? title.tagged.get(tag))];
      });
      this.#choose(title, files, choices);
    });
  }

  #listFiles(title: Node, fields: ReadonlySet<string>, then: (files: Node[]) => void): void {
    const listed = (records: StoredRecord[]): void => {
      title.files = records.map((record) => {
        const file = this.#node(MEDIA_ITEM, record.id);
        file.absorb(record);
        return file;
      });
      then(title.files);
    };
    const isOwn = title.id === this.options.title;
    this.#wave.push([{ of: 'files', id: title.id, fields, isOwn }, listed]);
  }

  #choose(title: Node, files: readonly Node[], choices: readonly Choice[], hasRoles = false): void {
    const { prefer } = this.options;
    const withTag = (tag: string): Node[] =>
      files.filter(({ record }) => record.tags?.includes(tag));
    // Roles are asked for only when they decide something, since a server may not have them.
    if (prefer && !hasRoles && choices.some(([tag, plan]) => plan && withTag(tag).length > 1)) {
      this.#listFiles(title, ROLES, (again) => this.#choose(title, again, choices, true));
      return;
    }
    for (const [tag, plan, chosen] of choices) {
      const all = plan ? withTag(tag) : [];
      const preferred = all.filter(({ record }) => prefer && record.role === prefer);
      const candidates = preferred.length ? preferred : all;
      const [file] = candidates;
      chosen(file);
      if (!file || !plan) continue;
      if (candidates.length > 1) {
        const ids = candidates.map(({ id }) => id).join(', ');
        this.#warn(
          'ambiguous-tag',
          `Several media items of title "${title.id}" have the tag "${tag}" (${ids}). The first is used, but Connect may pick another. Give each its own tag.`,
        );
      }
      if (file.plans.has(plan)) continue;
      file.plans.add(plan);
      this.#follow(file, plan, 0);
    }
  }

  #followAttributes(node: Node, demand: Demand): void {
    const stored = node.record.attributes ?? {};
    for (const [locale, ofLocale] of demandedKeys(demand, Object.keys(stored))) {
      const needed = node.attributes.get(locale) ?? new Map<string, Node | undefined>();
      node.attributes.set(locale, needed);
      const values = own(stored, locale) ?? {};
      for (const [name, below] of ofLocale ? demandedKeys(ofLocale, Object.keys(values)) : []) {
        if (!needed.has(name)) needed.set(name, undefined);
        const id = own(values, name);
        if (below && typeof id === 'string' && id) {
          this.#followLink(node, name, id, below, (target) => needed.set(name, target));
        }
      }
    }
  }

  #followLink(
    from: Node,
    name: string,
    id: string,
    demand: Demand,
    found: (to: Node) => void,
  ): void {
    const kind = this.store.definitions.get(name)?.type;
    if (kind !== 'File' && kind !== 'Tag' && kind !== 'Reference') return;
    const type = kind === 'Reference' ? TITLE : MEDIA_ITEM;
    const plan = planFor(type, demand, true);
    // The attribute itself holds the id of a file or a title.
    const isLocal = [...plan.properties.keys()].every((key) => key === 'id' && kind !== 'Tag');
    if (isLocal && !demand.names.includes('size')) return;

    const dangling = (): void =>
      this.#warn(
        'missing-link',
        `The attribute "${name}" of ${from.type.name} "${from.id}" points to "${id}", which was not found.`,
      );
    if (kind !== 'Tag') {
      const target = this.#node(type, id);
      found(target);
      this.#load(target, plan, 0, () => {
        target.missing = true;
        dangling();
      });
      return;
    }
    const among = (title: Node): void =>
      this.#listFiles(title, new Set(['tags', ...plan.stored]), (files) =>
        this.#choose(title, files, [[id, plan, (file) => (file ? found(file) : dangling())]]),
      );
    if (from.type === TITLE) return among(from);
    const ownerKnown = ([record]: StoredRecord[]): void => {
      if (record) from.absorb(record);
      if (record?.titleId) among(this.#node(TITLE, record.titleId));
      else dangling();
    };
    this.#wave.push([{ of: 'file', id: from.id, fields: new Set(['id', 'titleId']) }, ownerKnown]);
  }

  #warn(rule: string, message: string): void {
    if (!this.#warned.has(message)) this.context?.warn({ rule, message });
    this.#warned.add(message);
  }
}

function refuseCycle(start: Node): void {
  const chain = [start.id];
  for (let node = start.parent; node; node = node.parent) {
    chain.push(node.id);
    if (node === start) throw PipetteError.input('parent-cycle', describeCycle(chain));
  }
}

export function describeCycle(ids: readonly string[]): string {
  return `The parents form a cycle: ${ids.join(' → ')}. Remove one "parentId".`;
}
