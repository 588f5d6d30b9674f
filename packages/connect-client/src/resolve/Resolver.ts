import { didYouMean, PipetteError, type Demand, type FetchContext } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { Role, StoredRecord } from '../model/records.js';
import { isLinkType } from '../values/Link.js';
import { Unreadable } from '../values/Unreadable.js';
import { refuseCycle } from './cycles.js';
import { Node } from './Node.js';
import { planFor, reaches, taggedFields, type Plan } from './plan.js';
import type { RecordStore, Want } from './RecordStore.js';
import { unreadableError } from './unreadableError.js';
import { Wave } from './Wave.js';

export interface ResolveOptions {
  /** The id of the title that `entity` is. */
  title: string;
  /** Which file wins when several have a tag. Metadata templates prefer `deliverable`. */
  prefer?: Role;
  /** How many ancestors may be followed. Default: 100. */
  maxAncestors?: number;
}

/** A tag for which one of a title's files must be picked. */
interface Choice {
  tag: string;
  plan: Plan | undefined;
  chosen(file: Node | undefined): void;
}

/** A File, Tag or Reference attribute of a record, with the id that it holds. */
interface LinkAttribute {
  from: Node;
  locale: string;
  name: string;
  id: string;
}

const DEFAULT_MAX_ANCESTORS = 100;
const ID_ONLY = new Set(['id']);
const ROLES = new Set(['tags', 'role']);
const TAG_IDS: Plan = { properties: new Map(), stored: new Set(['tags', 'tagIds']), keys: false };

/**
 * Follows a demand through the records, in waves: all that is known to be needed is asked for at
 * once. So a store gets one call for each level of ancestors and links.
 */
export class Resolver {
  readonly titles = new Map<string, Node>();
  readonly files = new Map<string, Node>();
  #wave = new Wave();
  #warned: Set<string> | undefined;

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

  /** Loads wave after wave, until the answers ask for nothing more. */
  #drain(entity: Node): Node | Promise<Node> {
    while (this.#wave.wants.length) {
      const wave = this.#wave;
      this.#wave = new Wave();
      const answers = this.store.load(wave.wants);
      if (!Array.isArray(answers)) {
        return answers.then((late) => wave.deliver(late)).then(() => this.#drain(entity));
      }
      wave.deliver(answers);
    }
    return entity;
  }

  #node(type: ObjectType, id: string): Node {
    const nodes = type === TITLE ? this.titles : this.files;
    return getOrCreate(nodes, id, () => new Node(type, id));
  }

  #load(node: Node, plan: Plan, depth: number, missing: () => void): void {
    if (!node.addPlan(plan)) return;
    const want: Want = {
      of: node.type === TITLE ? 'title' : 'file',
      id: node.id,
      fields: plan.stored,
      isOwn: node.id === this.options.title,
      isUnbounded: plan.isUnbounded,
    };
    const answered = (records: StoredRecord[]): void => {
      if (!records[0]) return missing();
      node.absorb(records[0]);
      this.#follow(node, plan, depth);
    };
    this.#wave.ask(want, answered);
    if (plan.tags) this.#followTags(node, plan.tags);
  }

  #follow(node: Node, plan: Plan, depth: number): void {
    if (plan.attributes) this.#followAttributes(node, plan.attributes);
    const { parentId } = node.record;
    if (plan.parent && parentId) this.#followParent(node, parentId, plan.parent, depth);
  }

  #followParent(node: Node, parentId: string, demand: Demand, depth: number): void {
    const { maxAncestors = DEFAULT_MAX_ANCESTORS } = this.options;
    if (depth >= maxAncestors) {
      const message = `Title "${node.id}" is ${maxAncestors} ancestors up, which is the limit. Raise "ancestorDepth" under "limits" in the config.`;
      throw PipetteError.input('limit', message);
    }
    const parent = this.#node(TITLE, parentId);
    node.parent = parent;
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
      files.forEach(({ record }) => record.tags?.forEach((tag) => tags.add(tag)));
      demand.names.forEach((name) => {
        if (!tags.has(name)) this.#warnOfLookalike(title, name, tags);
      });
      title.tagged ??= new Map();
      const { tagged } = title;
      const choices: Choice[] = [];
      tags.forEach((tag) => {
        if (!reaches(demand, tag)) return;
        const below = demand.field(tag);
        const plan = below && planFor(MEDIA_ITEM, below, false);
        choices.push({ tag, plan, chosen: (file) => tagged.set(tag, file ?? tagged.get(tag)) });
      });
      this.#choose(title, files, choices);
    });
  }

  /** For a tag that differs from `name` only in how its accents are encoded. */
  #warnOfLookalike(title: Node, name: string, tags: ReadonlySet<string>): void {
    const lookalike = [...tags].find((tag) => tag.normalize() === name.normalize());
    if (!lookalike) return;
    const message = `Title "${title.id}" has no tag "${name}".${didYouMean(name, [lookalike])}`;
    this.#warn('unicode-lookalike', message);
  }

  #listFiles(title: Node, fields: ReadonlySet<string>, then: (files: Node[]) => void): void {
    const listed = (records: StoredRecord[]): void => {
      const files: Node[] = [];
      records.forEach((record) => {
        const file = this.#node(MEDIA_ITEM, record.id);
        file.absorb(record);
        files.push(file);
      });
      title.files = files;
      then(files);
    };
    const isOwn = title.id === this.options.title;
    this.#wave.ask({ of: 'files', id: title.id, fields, isOwn }, listed);
  }

  /** Picks the file for each tag, and follows the plan into it. */
  #choose(title: Node, files: readonly Node[], choices: readonly Choice[], hasRoles = false): void {
    // Roles are asked for only when they decide something, since a server may not have them.
    const isContested = ({ tag, plan }: Choice): boolean =>
      !!plan && withTag(files, tag).length > 1;
    if (this.options.prefer && !hasRoles && choices.some(isContested)) {
      this.#listFiles(title, ROLES, (again) => this.#choose(title, again, choices, true));
      return;
    }
    choices.forEach(({ tag, plan, chosen }) => {
      const all = plan ? withTag(files, tag) : [];
      const file = all.length > 1 ? this.#chooseAmong(all, title, tag) : all[0];
      chosen(file);
      if (plan && file?.addPlan(plan)) this.#follow(file, plan, 0);
    });
  }

  #chooseAmong(files: readonly Node[], title: Node, tag: string): Node | undefined {
    const { prefer } = this.options;
    const preferred = files.filter(({ record }) => prefer && record.role === prefer);
    const candidates = preferred.length ? preferred : files;
    if (candidates.length > 1) {
      const ids = candidates.map(({ id }) => id).join(', ');
      this.#warn(
        'ambiguous-tag',
        `Several media items of title "${title.id}" have the tag "${tag}" (${ids}). The first is used, but Connect may pick another. Give each its own tag.`,
      );
    }
    return candidates[0];
  }

  #followAttributes(node: Node, demand: Demand): void {
    node.attributeDemands.push(demand);
    const stored = node.record.attributes;
    const definitions = this.store.definitions.of(node.record.entityTypeId);
    for (const locale in stored) {
      const ofLocale = demand.field(locale);
      if (!ofLocale) continue;
      const values = stored[locale];
      for (const name in values) {
        const id = values[name];
        if (id instanceof Unreadable && reaches(ofLocale, name))
          throw unreadableError(id, { node, locale, name }, this.context?.analysis);
        if (typeof id !== 'string' || !id) continue;
        const below = isLinkType(definitions.get(name)?.type) && ofLocale.field(name);
        if (below) this.#followLink({ from: node, locale, name, id }, below);
      }
    }
  }

  #followLink(link: LinkAttribute, demand: Demand): void {
    const { from, locale, name, id } = link;
    const kind = this.store.definitions.of(from.record.entityTypeId).get(name)?.type;
    const type = kind === 'Reference' ? TITLE : MEDIA_ITEM;
    const plan = planFor(type, demand, true);
    // The attribute itself holds the id of a file or a title.
    const isLocal = [...plan.properties.keys()].every((key) => key === 'id' && kind !== 'Tag');
    if (isLocal && !demand.names.includes('size')) return;
    if (kind === 'Tag') return this.#followTagLink(link, plan);

    const target = this.#node(type, id);
    from.setTarget(locale, name, target);
    this.#load(target, plan, 0, () => {
      target.missing = true;
      this.#warn('missing-link', describeBrokenLink(link));
    });
  }

  /** It leads to the file with that tag, among those of the title that the record belongs to. */
  #followTagLink(link: LinkAttribute, plan: Plan): void {
    const { from, locale, name, id } = link;
    const notFound = (): void => this.#warn('missing-link', describeBrokenLink(link));
    const chosen = (file: Node | undefined): void =>
      file ? from.setTarget(locale, name, file) : notFound();
    const searchIn = (title: Node): void =>
      this.#listFiles(title, new Set(['tags', ...plan.stored]), (files) =>
        this.#nameTag(title, files, id, (tag) =>
          this.#choose(title, files, [{ tag, plan, chosen }]),
        ),
      );
    if (from.type === TITLE) return searchIn(from);
    this.#wave.ask({ of: 'file', id: from.id, fields: new Set(['id', 'titleId']) }, ([record]) => {
      if (record) from.absorb(record);
      if (record?.titleId) searchIn(this.#node(TITLE, record.titleId));
      else notFound();
    });
  }

  /** A Tag attribute holds a tag's id, or in a catalog its name. Ids are asked for only if no name fits. */
  #nameTag(title: Node, files: readonly Node[], held: string, then: (tag: string) => void): void {
    if (!files.length || withTag(files, held).length) return then(held);
    this.#listFiles(title, TAG_IDS.stored, (listed) => {
      const file = listed.find((one) => nameOfTag(one, held) !== undefined);
      // A snapshot must keep what gave the name.
      file?.addPlan(TAG_IDS);
      then((file && nameOfTag(file, held)) ?? held);
    });
  }

  #warn(rule: string, message: string): void {
    this.#warned ??= new Set();
    if (!this.#warned.has(message)) this.context?.warn({ rule, message });
    this.#warned.add(message);
  }
}

function withTag(files: readonly Node[], tag: string): Node[] {
  return files.filter(({ record }) => record.tags?.includes(tag));
}

function nameOfTag({ record: { tags, tagIds } }: Node, id: string): string | undefined {
  return Array.isArray(tagIds) ? tags?.[tagIds.map(String).indexOf(id)] : undefined;
}

function describeBrokenLink({ from, name, id }: LinkAttribute): string {
  return `The attribute "${name}" of ${from.type.name} "${from.id}" points to "${id}", which was not found.`;
}
