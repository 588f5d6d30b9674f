/** What a value can hold, which decides whether printing it calls for escaping. */
export type ScalarName = 'id' | 'number' | 'boolean' | 'date' | 'code' | 'label' | 'text';

export interface ObjectType {
  kind: 'object';
  name: string;
  fields: Readonly<Record<string, Field>>;
  /** The vendor's list is not complete, so another name may exist. */
  open?: boolean;
}

export interface MapType {
  kind: 'map';
  key: 'locale' | 'attribute' | 'tag' | 'track tag';
  of: ModelType;
}

export type ModelType =
  | ObjectType
  | { kind: 'scalar'; name: ScalarName }
  /** Stored JSON of no fixed shape, which may be a single value. */
  | { kind: 'json' }
  /** One of the eight attribute types: a scalar, a list, or a link to a title or media item. */
  | { kind: 'attribute' }
  | { kind: 'list'; of: ModelType }
  | MapType;

export interface Field {
  readonly type: ModelType;
  about?: string;
  /** The stored field that it is computed from, when it is not stored itself. */
  from?: string;
}

export function scalar(name: ScalarName): ModelType {
  return { kind: 'scalar', name };
}

export function fieldsOf(type: ModelType, names: string): Record<string, Field> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, { type }]));
}
