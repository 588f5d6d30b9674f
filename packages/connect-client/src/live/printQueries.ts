import { formatPath, type CompiledTemplate, type Demand } from '@liquid-pipette/core';
import { ownValue } from '@liquid-pipette/core/internal';
import { print } from 'graphql';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import { entityDemand, planFor, taggedFields, UNNAMED_KEY } from '../resolve/plan.js';
import { buildQuery, type Ask } from './buildQuery.js';
import { mappedFields } from './LiveStore.js';
import { refuseEverything } from './refuseEverything.js';
import { SchemaMap, type MapOverrides } from './SchemaMap.js';

interface Visit {
  type: ObjectType;
  demand: Demand;
  path: string;
  linked: boolean;
}

/** The queries that a template needs, one for each kind of record, as a GraphQL document. */
export function printQueries(
  { analysis, selection }: Pick<CompiledTemplate, 'analysis' | 'selection'>,
  schema?: MapOverrides,
): string {
  refuseEverything(analysis);
  const map = new SchemaMap(schema);
  const queries: string[] = [];
  const add = (comment: string, asks: Ask[]): void => {
    const { document } = buildQuery(asks, map, `Step${queries.length + 1}`);
    queries.push(`# ${comment}\n${print(document)}\n`);
  };

  const first = entityDemand(selection);
  if (!first) add('entity', [{ of: 'title', fields: [] }]);
  const visits: Visit[] = first
    ? [{ type: TITLE, demand: first, path: 'entity', linked: false }]
    : [];
  let hasDefinitions = false;
  for (const visit of visits) {
    const { ask, next } = expand(visit, map);
    const needsDefinitions: boolean =
      !hasDefinitions && [...ask.fields, ...(ask.fileFields ?? [])].includes('attributes');
    hasDefinitions ||= needsDefinitions;
    add(commentOn(visit, next), needsDefinitions ? [ask, ...map.definitionLists()] : [ask]);
    for (const one of next) {
      if (!visits.some((known) => isSame(known, one))) visits.push(one);
    }
  }
  return queries.join('\n');
}

function isSame(a: Visit, b: Visit): boolean {
  return a.demand === b.demand && a.type === b.type;
}

/** Says which records a query is for. */
function commentOn(visit: Visit, next: readonly Visit[]): string {
  const { path, type, linked } = visit;
  if (linked) return `${path}, if that links to a ${type.name}`;
  return next.some((one) => isSame(one, visit)) ? `${path}, and each ancestor above it` : path;
}

function expand(
  { type, demand, path, linked }: Visit,
  map: SchemaMap,
): { ask: Ask; next: Visit[] } {
  const of = type === TITLE ? 'title' : 'file';
  const { properties, stored } = planFor(type, demand, linked);
  const ask: Ask = { of, fields: mappedFields(map, { of, fields: stored }) };
  const next = links(properties.get('attributes'), path);
  const parent = type === TITLE && properties.get('parent');
  if (parent) next.unshift({ type, demand: parent, path: `${path}.parent`, linked: false });

  const tags = type === TITLE && properties.get('tags');
  if (tags) {
    for (const [tagPath, below] of children(tags, `${path}.tags`)) {
      const plan = planFor(MEDIA_ITEM, below, false);

      next.push(...links(plan.properties.get('attributes'), tagPath));
    }
    ask.fileFields = mappedFields(map, { of: 'files', fields: taggedFields(tags) });
  }
  return { ask, next };
}

/** With no definitions at hand, the properties that are read show what a link may lead to. */
function links(attributes: Demand | undefined, owner: string): Visit[] {
  const values = attributes
    ? children(attributes, `${owner}.attributes`).flatMap(([path, locale]) =>
        children(locale, path),
      )
    : [];
  return values.flatMap(([path, demand]) =>
    [TITLE, MEDIA_ITEM]
      .filter(({ fields }) => demand.names.some((name) => name !== 'id' && ownValue(fields, name)))
      .map((type) => ({ type, demand, path, linked: true })),
  );
}

function children(demand: Demand, path: string): [string, Demand][] {
  return [...demand.names, UNNAMED_KEY].flatMap((name): [string, Demand][] => {
    const below = demand.field(name);
    const step = name === UNNAMED_KEY ? '.*' : formatPath(['_', name]).slice(1);
    return below ? [[path + step, below]] : [];
  });
}
