import { asJsonSchema } from './jsonSchema/asJsonSchema.js';
import { References, type LoadSchema, type SchemaDocument } from './jsonSchema/References.js';
import { SchemaShapes } from './jsonSchema/SchemaShapes.js';
import type { Shape } from './Shape.js';

export interface SchemaOptions {
  /** The part of the document that describes the data, such as `/components/schemas/Order`. */
  pointer?: string;
  /** Gives another file that a `$ref` names. Nothing is ever fetched. */
  load?: LoadSchema;
  /** Where a part of the schema is written, for errors. `parseJson` gives one. */
  locate?: SchemaDocument['locate'];
}

/** The shape that a JSON Schema describes, or the output of any schema that offers Standard JSON Schema. */
export function shapeOfSchema(schema: object | boolean, options: SchemaOptions = {}): Shape {
  const { pointer = '', load, locate } = options;
  const references = new References({ value: asJsonSchema(schema), locate }, pointer, load);
  return new SchemaShapes(references).of([references.root]);
}
