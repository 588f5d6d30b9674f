import type { RecordName } from '@liquid-pipette/connect-client/internal';
import type { Diagnostic } from '@liquid-pipette/core';

/** Which titles a run would deliver, and what is wrong with each. It is plain data. */
export interface Readiness {
  /** The template, or the name of the delivery. */
  subject: string;
  /** What a title is called. From a GraphQL API it is a row. */
  noun: string;
  fields: Field[];
  titles: TitleReadiness[];
  /** How many more titles a condition has left out. */
  excluded: number;
}

/** A value that the templates read. */
export interface Field {
  path: string;
  label: string;
  /** The way to it, such as `parent › global`. */
  detail: string;
}

export interface TitleReadiness extends Omit<RecordName, 'type'> {
  /** If not, nothing is known of its fields. */
  isRendered: boolean;
  problems: Problem[];
}

export interface Problem extends Diagnostic {
  /** The missing value that is behind it. */
  lack?: Lack;
  /** The fields that this leaves blank. */
  paths: string[];
}

/** A value that a title or a media item does not have. */
export interface Lack {
  on: RecordName;
  /** An attribute's name, a path such as `md5`, or words for a tag. */
  field: string;
  locale?: string;
  attribute?: string;
  tag?: string;
}

/** A warning does not keep a title from being delivered. */
export function isReady({ problems }: TitleReadiness): boolean {
  return problems.every(({ severity }) => severity !== 'error');
}

export function keyOfLack({ on, field, locale }: Lack): string {
  return [on.type, on.id, locale, field].join('\0');
}
