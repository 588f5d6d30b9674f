import { didYouMean } from '@liquid-pipette/core';
import { getNamedType, isInterfaceType, isLeafType, isObjectType } from 'graphql';
import type { GraphQLField, GraphQLNamedType, GraphQLSchema } from 'graphql';
import { DEFAULT_MAP, type SchemaMap } from './SchemaMap.js';

export interface Mismatch {
  /** The entry of the schema map. */
  key: string;
  status: 'published' | 'assumed';
  problem: string;
  /** A value for the entry that the server would accept, though it may not mean the same. */
  suggestion?: string;
}

type Field = GraphQLField<unknown, unknown>;

/** Walks the map from `Query` down. What lies beneath a missing entry cannot be checked. */
export function compareSchema(map: SchemaMap, schema: GraphQLSchema): Mismatch[] {
  const found = new Map<string, Mismatch>();
  const report = (key: string, problem: string, suggestion?: string): void =>
    void found.set(key, {
      key,
      status: DEFAULT_MAP.get(key)?.status ?? 'assumed',
      problem,
      suggestion,
    });

  const resolve = (from: GraphQLNamedType | null | undefined, key: string): Field | undefined => {
    const path = map.targets.get(key)?.path ?? [];
    let field: Field | undefined;
    for (const [at, name] of from ? path.entries() : []) {
      const owner = field ? typeOf(field) : from;
      const fields = fieldsOf(owner);
      field = fields.find((one) => one.name === name);
      if (field) continue;
      const used = new Set(
        [...map.targets].flatMap(
          ([other, target]) => (prefix(other) === prefix(key) ? target?.path[0] : undefined) ?? [],
        ),
      );
      const near = nearest(
        name,
        fields.map((one) => one.name).filter((one) => !used.has(one)),
      );
      report(key, `${owner?.name} has no field "${name}"`, near && path.with(at, near).join('.'));
      break;
    }
    return field;
  };
  const checkLeaf = (from: GraphQLNamedType | undefined, key: string): void => {
    const type = typeOf(resolve(from, key));
    if (!type || isLeafType(type) || map.target(key).selection) return;
    const leaves = fieldsOf(type).filter((one) => isLeafType(typeOf(one)));
    report(
      key,
      `it leads to the object ${type.name}, and selects nothing of it`,
      `${map.name(key)} { ${leaves.map(({ name }) => name).join(' ')} }`,
    );
  };
  const checkArgument = (
    field: Field | undefined,
    key: string,
  ): Field['args'][number] | undefined => {
    const name = map.targets.get(key)?.path[0];
    const argument = field?.args.find((one) => one.name === name);
    const names = field?.args.map((one) => one.name) ?? [];
    if (field && name && !argument) {
      report(
        key,
        `"${field.name}" has no argument "${name}"`,
        names.length === 1 ? names[0] : nearest(name, names),
      );
    }
    return argument;
  };
  const checkName = (key: string, actual: GraphQLNamedType | undefined): void => {
    if (actual && map.targets.get(key) && map.name(key) !== actual.name)
      report(key, `the type is named ${actual.name}`, actual.name);
  };
  const nodeOf = (connection: Field | undefined): GraphQLNamedType | undefined => {
    for (const key of ['Connection(first)', 'Connection(skip)']) checkArgument(connection, key);
    checkLeaf(typeOf(connection), 'Connection.count');
    return typeOf(resolve(typeOf(connection), 'Connection.nodes'));
  };
  const byId = (key: string): GraphQLNamedType | undefined => {
    const field = resolve(schema.getQueryType(), key);
    checkName(`${key}(id:)`, getNamedType(checkArgument(field, `${key}(id)`)?.type));
    return typeOf(field);
  };

  const title = byId('Query.title');
  const single = byId('Query.file');
  const file = nodeOf(resolve(title, 'Title.files')) ?? single;
  for (const [name, type] of [
    ['Title', title],
    ['File', file],
  ] as const) {
    checkName(name, type);
    for (const field of map.fieldsOf(name))
      if (field !== 'attributes') checkLeaf(type, `${name}.${field}`);
    const localized = typeOf(resolve(type, `${name}.attributes`));
    checkLeaf(localized, 'Localized.locale');
    const value = typeOf(resolve(localized, 'Localized.values'));
    for (const key of ['Value.id', 'Value.value']) checkLeaf(value, key);
  }
  // The argument is named after the field, so that is to be put right first.
  if (map.targets.get('Title.houseId') && !found.has('Title.houseId')) {
    const key = 'Query.titles(houseId)';
    const argument = checkArgument(resolve(schema.getQueryType(), 'Query.titles'), key);
    if (map.targets.get(key)?.path.length === 1)
      checkName('Query.titles(houseId:)', getNamedType(argument?.type));
  }
  for (const [list, type] of [
    ['Query.attributes', 'Attribute'],
    ['Query.entityTypes', 'EntityType'],
  ] as const) {
    const node = nodeOf(resolve(schema.getQueryType(), list));
    for (const key of map.targets.keys()) if (prefix(key) === type) checkLeaf(node, key);
  }
  return [...found.values()];
}

function typeOf(field: Field | undefined): GraphQLNamedType | undefined {
  return field && getNamedType(field.type);
}

function fieldsOf(type: GraphQLNamedType | null | undefined): Field[] {
  return isObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [];
}

function prefix(key: string): string {
  return key.replace(/[.(].*/, '');
}

function nearest(name: string, candidates: readonly string[]): string | undefined {
  const containing = candidates.find((one) => one.toLowerCase().includes(name.toLowerCase()));
  return (
    /"(.*)"/.exec(didYouMean(name, candidates))?.[1] ?? (name.length > 3 ? containing : undefined)
  );
}
