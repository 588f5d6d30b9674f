import { mergeSelections, type Need, type Selection } from '@liquid-pipette/core';
import { getOrCreate, ownValue } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import type { Catalog, Cover } from '../model/Catalog.js';
import type { StoredRecord } from '../model/records.js';
import type { Node } from './Node.js';
import { entityDemand } from './plan.js';
import type { SnapshotRequest } from './Records.js';
import { ALL_FIELDS, type RecordStore } from './RecordStore.js';
import { Resolver } from './Resolver.js';

const AT_ONCE = 400;

/** What is kept of one record, over all requests. */
interface Kept {
  record: StoredRecord;
  fields: Set<string>;
  attributes: Map<string, Set<string>>;
  /** Its place among its title's files, which decides who has a tag first. */
  position: number;
}

export async function takeSnapshot(
  store: RecordStore,
  requests: readonly SnapshotRequest[],
): Promise<Catalog> {
  const titles = new Map<string, Kept>();
  const files = new Map<string, Kept>();
  for (let start = 0; start < requests.length; start += AT_ONCE) {
    const resolvers = await Promise.all(
      requests.slice(start, start + AT_ONCE).map(async (request) => {
        store.vet?.(request);
        const resolver = new Resolver(store, request, undefined);
        await resolver.resolve(entityDemand(request.selection));
        return resolver;
      }),
    );
    for (const resolver of resolvers) collect(resolver, titles, files);
  }

  const catalog = {
    titles: [...titles.values()].map(toRecord),
    files: [...files.values()].sort((a, b) => a.position - b.position).map(toRecord),
  };
  // A catalog must have every title that it names, if only by id.
  const named = [
    ...catalog.titles.map(({ parentId }) => parentId),
    ...catalog.files.map(({ titleId }) => titleId),
  ];
  for (const id of new Set(named)) if (id && !titles.has(id)) catalog.titles.push({ id });

  // An attribute that is empty everywhere still needs its definition, to say if it is required.
  const names = new Set(
    [...new Set(requests.map(({ selection }) => selection.root))].flatMap(namesIn),
  );
  for (const kept of [...titles.values(), ...files.values()]) {
    for (const inLocale of kept.attributes.values()) for (const name of inLocale) names.add(name);
  }
  const snapshot = { covers: coversOf(requests) };
  return { version: 1, ...store.definitions.declare(names), snapshot, ...catalog };
}

/** Titles that were asked for the same share an entry. */
function coversOf(requests: readonly SnapshotRequest[]): Cover[] {
  const all = [...new Set(requests.map(({ selection }) => selection))];
  const covers = new Map<string, Cover>();
  for (const prefer of new Set(requests.map((one) => one.prefer))) {
    const asked = new Map<string, Selection[]>();
    for (const one of requests)
      if (one.prefer === prefer) getOrCreate(asked, one.title, () => []).push(one.selection);
    for (const [title, selections] of asked) {
      const key = [prefer, ...selections.map((one) => all.indexOf(one))].join();
      const newCover = (): Cover => ({
        titles: [],
        ...(prefer && { prefer }),
        selection: mergeSelections(...selections),
      });
      getOrCreate(covers, key, newCover).titles.push(title);
    }
  }
  return [...covers.values()];
}

function collect(resolver: Resolver, titles: Map<string, Kept>, files: Map<string, Kept>): void {
  for (const file of resolver.files.values())
    if (file.plans.length && !file.missing) keep(files, file);
  for (const title of resolver.titles.values()) {
    if (title.missing) continue;
    const kept = keep(titles, title);
    if (title.parent?.missing) kept.fields.delete('parentId');
    // Another template may prefer another file with the same tag, and must find that there is one.
    const read = title.files?.flatMap(({ plans, record }) => (plans.length && record.tags) || []);
    const isNeeded = (tag: string): boolean => !!(title.tagged?.has(tag) || read?.includes(tag));
    for (const [position, file] of title.files?.entries() ?? []) {
      if (!file.plans.length && !file.record.tags?.some(isNeeded)) continue;
      const listed = Object.assign(keep(files, file), { position });
      listed.record = { ...listed.record, titleId: title.id };
      for (const field of ['titleId', 'tags', 'role']) listed.fields.add(field);
    }
  }
}

function keep(all: Map<string, Kept>, node: Node): Kept {
  const { id, record, plans } = node;
  const kept = all.get(id) ?? {
    record,
    fields: new Set(['id']),
    attributes: new Map(),
    position: 0,
  };
  all.set(id, kept);
  kept.record = { ...kept.record, ...record };
  for (const { stored } of plans) {
    for (const field of stored.has(ALL_FIELDS) ? Object.keys(record) : stored)
      kept.fields.add(field);
  }
  for (const [locale, values] of Object.entries(record.attributes ?? {})) {
    if (!node.needsLocale(locale)) continue;
    const names = Object.keys(values).filter((name) => node.needsAttribute(locale, name));
    kept.attributes.set(locale, new Set([...(kept.attributes.get(locale) ?? []), ...names]));
  }
  return kept;
}

function toRecord({ record, fields, attributes }: Kept): StoredRecord {
  const entries = [...fields]
    .map((field) => [field, ownValue(record, field)])
    .filter(([, value]) => value != null);
  const trimmed = Object.fromEntries(entries) as StoredRecord;
  if (!trimmed.attributes) return trimmed;

  const locales = emptyMap<Record<string, unknown>>();
  for (const [locale, values] of Object.entries(trimmed.attributes)) {
    const names = attributes.get(locale);
    if (names)
      locales[locale] = Object.fromEntries(
        Object.entries(values).filter(([name]) => names.has(name)),
      );
  }
  return { ...trimmed, attributes: { ...locales } };
}

function namesIn({ fields = {}, each, items, repeat = [] }: Need): string[] {
  const below = [...Object.values(fields), each, items, ...repeat.map(({ need }) => need)];
  return [...Object.keys(fields), ...below.flatMap((need) => (need ? namesIn(need) : []))];
}
