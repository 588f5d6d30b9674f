import { toJSONSchema, type ZodMiniType } from 'zod/mini';
import { PipetteError } from '../../diagnostics/PipetteError.js';
import { ownValue } from '../../objects.js';

/** The part of the Standard JSON Schema interface that we call. */
interface Standard {
  vendor?: string;
  jsonSchema?: { output(options: object): unknown };
}

/** A library need not offer each of them. */
const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'];

/** With these, a date or the result of a transform is unknown, and no error. */
const LENIENT = {
  zod: { unrepresentable: 'any' },
  valibot: { errorMode: 'ignore' },
  arktype: { fallback: ({ base }: { base: unknown }): unknown => base },
} as const;

/** A JSON Schema as it is, and any library's schema as one. */
export function asJsonSchema(schema: unknown): unknown {
  // A schema may be a function, as ArkType's are.
  const given = Object(schema) as { '~standard'?: Standard };
  const standard = given['~standard'];
  if (!standard) return schema;
  const { vendor = '', jsonSchema } = standard;
  const libraryOptions = ownValue<object>(LENIENT, vendor);
  // zod/mini leaves its converter out, to stay small.
  const convert = jsonSchema
    ? (target: string): unknown => jsonSchema.output({ target, libraryOptions })
    : '_zod' in given && ((): unknown => toJSONSchema(schema as ZodMiniType, LENIENT.zod));
  if (!convert) throw unconvertible('It does not offer Standard JSON Schema.');

  const errors: unknown[] = [];
  for (const target of TARGETS) {
    try {
      return convert(target);
    } catch (error) {
      errors.push(error);
    }
  }
  const [first] = errors;
  const reason = first instanceof Error ? first.message : String(first);
  throw unconvertible(reason.replace(/\.?$/, '.'));
}

function unconvertible(reason: string): PipetteError {
  const message = `This schema cannot describe itself as a JSON Schema. ${reason} Convert it first, as with Valibot's toStandardJsonSchema, or use a later version of its library.`;
  return PipetteError.environment('usage', message);
}
