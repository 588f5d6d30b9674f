export const ATTRIBUTE_TYPES = [
  'String',
  'Number',
  'Boolean',
  'Date',
  'Array',
  'File',
  'Tag',
  'Reference',
  'UIComponent',
] as const;

export interface AttributeDefinition {
  type: (typeof ATTRIBUTE_TYPES)[number];
  required?: boolean;
}

export type Definitions = ReadonlyMap<string, AttributeDefinition>;

/** Values by locale, then by attribute name. */
export type StoredAttributes = Record<string, Record<string, unknown>>;

/** A title or a file as it is stored. It may hold only the fields that were asked for. */
export interface StoredRecord {
  id: string;
  parentId?: string | null;
  titleId?: string | null;
  entityTypeId?: string | null;
  attributes?: StoredAttributes | null;
  tags?: string[] | null;
  /** The ids of a file's tags, in their order. */
  tagIds?: unknown;
  role?: Role | null;
  [field: string]: unknown;
}

export type Role = 'source' | 'deliverable';

export interface StoredTrack {
  index: number;
  type: string;
  tags?: string[] | null;
  [field: string]: unknown;
}
