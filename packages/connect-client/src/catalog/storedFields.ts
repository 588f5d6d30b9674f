import type { Field, ObjectType } from '../model/ModelType.js';

/** The fields of the model that a record holds itself. */
export function storedFields({ fields }: ObjectType): [string, Field][] {
  return Object.entries(fields).filter(([name, { from }]) => !from && name !== 'tags');
}
