import { originOf } from './buildView.js';
import type { Node } from './Node.js';

/** What a person knows a title or a media item by. The API gives only the fields that were asked for. */
export interface RecordName {
  id: string;
  type: string;
  houseId?: string;
  name?: string;
}

/** That of an object that a template sees. */
export function recordBehind(view: object): RecordName | undefined {
  const node = originOf(view);
  return node && nameOf(node);
}

export function nameOf({ id, type, record }: Node): RecordName {
  const { houseId, name = record['filename'] } = record;
  return { id, type: type.name, houseId: textOrNothing(houseId), name: textOrNothing(name) };
}

function textOrNothing(value: unknown): string | undefined {
  return typeof value === 'string' && value ? value : undefined;
}
