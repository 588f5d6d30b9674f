import { didYouMean, PipetteError } from '@liquid-pipette/core';
import { Kind, parse, type FieldNode, type SelectionSetNode } from 'graphql';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';

export interface MapEntry {
  /** A dotted path of GraphQL fields, with a selection after it if it leads to an object. */
  to: string;
  status: 'published' | 'assumed';
}

/** Entries to change. `null` says that the server has no such thing. */
export type MapOverrides = Readonly<Record<string, string | null>>;

const PUBLISHED: Record<string, string> = {
  'Query.title': 'title',
  'Query.title(id)': 'id',
  'Query.title(id:)': 'ID',
  'Connection.count': 'totalCount',
  'Connection.nodes': 'edges.node',
  'Title.files': 'files',
  ...sameNames(
    'Title',
    'id name slug organizationId createdAt updatedAt createdById updatedById entityTypeId',
  ),
  ...sameNames('File', 'id filename status'),
  'File.attributes': 'customFields',
  'File.customFields': 'customFields { locale values { id value } }',
  'Localized.locale': 'locale',
  'Localized.values': 'values',
  ...sameNames('Value', 'id value'),
  ...sameNames('Attribute', 'id name required type entityTypeId'),
};

const ASSUMED: Record<string, string> = {
  ...sameNames('Title', storedFields(TITLE)),
  ...sameNames('File', `${storedFields(MEDIA_ITEM)} role`),
  Title: 'Title',
  File: 'File',
  'Query.file': 'file',
  'Query.file(id)': 'id',
  'Query.file(id:)': 'ID',
  'Query.titles': 'titles',
  'Query.titles(houseId)': 'houseId',
  'Query.titles(houseId:)': 'String',
  'Query.attributes': 'attributes',
  'Connection(first)': 'first',
  'Connection(skip)': 'skip',
  'Title.attributes': 'customFields',
  'File.tags': 'fileDesignations.edges.node.name',
  'File.tagIds': 'fileDesignations.edges.node.id',
};

/** These are used only if one of them is set, since a server that lacks them would refuse every query. */
export const ON_REQUEST: Record<string, string> = {
  'Query.entityTypes': 'entityTypes',
  ...sameNames('EntityType', 'id parentId'),
};

/** How each part of the template model is reached in GraphQL. */
export const DEFAULT_MAP: ReadonlyMap<string, MapEntry> = new Map(
  Object.entries({ ...ASSUMED, ...PUBLISHED })
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, to]) => [key, { to, status: key in PUBLISHED ? 'published' : 'assumed' }]),
);

export interface Target {
  path: string[];
  selection?: SelectionSetNode;
}

export interface DefinitionList {
  of: 'attributes' | 'entityTypes';
  fields: string[];
}

export class SchemaMap {
  readonly targets = new Map<string, Target | null>();

  constructor(overrides: MapOverrides = {}) {
    for (const [key, { to }] of DEFAULT_MAP) this.targets.set(key, parseTarget(key, to));
    const optional = Object.keys(ON_REQUEST);
    for (const [key, to] of Object.entries(overrides)) {
      if (optional.includes(key)) continue;
      // A title or a file may have fields that the model does not list.
      if (!DEFAULT_MAP.has(key) && !/^(?:Title|File)\.\w+$/.test(key)) {
        throw invalid(
          `has no entry "${key}".${didYouMean(key, [...DEFAULT_MAP.keys(), ...optional])}`,
        );
      }
      this.targets.set(key, to === null ? null : parseTarget(key, to));
    }
    const isRequested =
      optional.some((key) => overrides[key]) && optional.every((key) => overrides[key] !== null);
    if (isRequested) {
      for (const [key, to] of Object.entries(ON_REQUEST))
        this.targets.set(key, parseTarget(key, overrides[key] ?? to));
    }
    if ('File.tags' in overrides && !('File.tagIds' in overrides)) this.#placeTagIds();
    const houseId = this.targets.get('Title.houseId')?.path.slice(-1);
    if (houseId && !('Query.titles(houseId)' in overrides))
      this.targets.set('Query.titles(houseId)', { path: houseId });
  }

  /** A tag's id is beside its name, wherever that has been moved to. */
  #placeTagIds(): void {
    const holder = this.targets.get('File.tags')?.path.slice(0, -1) ?? [];
    const id = this.targets.get('File.id')?.path ?? [];
    this.targets.set('File.tagIds', holder.length ? { path: [...holder, ...id] } : null);
  }

  /** The lists that give attribute values their names and types. A server may have no entity types. */
  definitionLists(): DefinitionList[] {
    const fields = ['id', 'name', 'type', 'required'];
    if (!this.targets.get('Attribute.entityTypeId')) return [{ of: 'attributes', fields }];
    const attributes: DefinitionList = { of: 'attributes', fields: [...fields, 'entityTypeId'] };
    return this.targets.has('Query.entityTypes')
      ? [attributes, { of: 'entityTypes', fields: ['id', 'parentId'] }]
      : [attributes];
  }

  target(key: string): Target {
    const target = this.targets.get(key);
    if (!target) throw invalid(`says that the server has no "${key}", and the template needs it.`);
    return target;
  }

  name(key: string): string {
    return this.target(key).path.join('.');
  }

  /** The stored fields of a title or file that the map can reach. */
  fieldsOf(type: 'Title' | 'File'): string[] {
    return [...this.targets]
      .filter(([key, target]) => target && key.startsWith(`${type}.`) && key !== 'Title.files')
      .map(([key]) => key.slice(type.length + 1));
  }
}

function parseTarget(key: string, to: string): Target {
  const [, path, selection] =
    /^\s*([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)\s*(\{.*\})?\s*$/s.exec(to) ?? [];
  if (path && !selection) return { path: path.split('.') };
  try {
    const [operation] = parse(`{ field ${selection ?? ''} }`, { noLocation: true }).definitions;
    if (path && operation?.kind === Kind.OPERATION_DEFINITION) {
      return {
        path: path.split('.'),
        selection: (operation.selectionSet.selections[0] as FieldNode).selectionSet,
      };
    }
  } catch {
    // Reported below, as a bad path is.
  }
  throw invalid(`entry "${key}" must be a path such as "info.houseId" or "crop { left right }".`);
}

function invalid(problem: string): PipetteError {
  return PipetteError.environment('schema-map', `The setting "connect.schema" ${problem}`);
}

function sameNames(type: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [`${type}.${name}`, name]));
}

function storedFields({ fields }: ObjectType): string {
  return Object.keys(fields)
    .filter((name) => name !== 'tags' && !fields[name]?.from)
    .join(' ');
}
