import { PipetteError } from '../diagnostics/PipetteError.js';
import { isObject } from '../objects.js';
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

/** The part of the Standard JSON Schema interface that we call. */
interface Standard {
  jsonSchema?: { output(options: object): unknown };
}

/** The shape that a JSON Schema describes, or the output of a zod schema. */
export function shapeOfSchema(schema: object | boolean, options: SchemaOptions = {}): Shape {
  const { pointer = '', load, locate } = options;
  const references = new References({ value: asJsonSchema(schema), locate }, pointer, load);
  return new SchemaShapes(references).of([references.root]);
}

function asJsonSchema(schema: unknown): unknown {
  if (!isObject(schema) || !('~standard' in schema)) return schema;
  const { jsonSchema } = schema['~standard'] as Standard;
  if (!jsonSchema) {
    const message =
      'This schema cannot describe itself as a JSON Schema. Use zod 4.2 or later, or convert it first, as with z.toJSONSchema.';
    throw PipetteError.environment('usage', message);
  }
  // A date or the result of a transform is then unknown, and no error.
  return jsonSchema.output({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
}
