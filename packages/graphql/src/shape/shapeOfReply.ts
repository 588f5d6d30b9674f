import type { Shape } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { getNullableType, isAbstractType, isEnumType, isListType, isScalarType } from 'graphql';
import type { GraphQLObjectType, GraphQLOutputType, SelectionSetNode } from 'graphql';
import type { Given, Operation } from '../operation/Operation.js';
import {
  missingArguments,
  ReadableFields,
  describeMissing,
  type ReadableField,
} from '../operation/ReadableFields.js';

type ObjectShape = Extract<Shape, { kind: 'object' }>;

const TEXT: Shape = { kind: 'scalar', type: 'text' };
const NUMBER: Shape = { kind: 'scalar', type: 'number' };
const SCALARS: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ['String', TEXT],
  ['ID', TEXT],
  ['Int', NUMBER],
  ['Float', NUMBER],
  ['Boolean', { kind: 'scalar', type: 'boolean' }],
]);

/** The shape of the reply to a query for everything. */
export function shapeOfReply(operation: Operation): Shape {
  const ids = new Map<SelectionSetNode, number>();
  const made = new Map<string, Shape>();

  function shapeOf(declared: GraphQLOutputType, given: Given): Shape {
    const type = getNullableType(declared);
    if (isScalarType(type)) return SCALARS.get(type.name) ?? { kind: 'unknown' };
    for (const set of given) ids.set(set, ids.get(set) ?? ids.size);
    const key = `${String(type)} ${given.map((set) => ids.get(set)).join()}`;
    return getOrCreate(made, key, () => convert(type, given));
  }

  function convert(type: GraphQLOutputType, given: Given): Shape {
    if (isListType(type)) return { kind: 'list', items: shapeOf(type.ofType, given) };
    if (isEnumType(type))
      return { kind: 'scalar', type: 'text', values: type.getValues().map(({ name }) => name) };
    if (!isAbstractType(type)) return objectShape(type as GraphQLObjectType, given, false);
    const members = operation.schema.getPossibleTypes(type).map((member) => shapeOf(member, given));
    return members.length ? { kind: 'union', members } : { kind: 'unknown' };
  }

  function objectShape(type: GraphQLObjectType, given: Given, isRoot: boolean): ObjectShape {
    const readable = new ReadableFields(operation, type, given, isRoot);
    const typeName: Shape = { kind: 'scalar', type: 'text', values: [type.name] };
    const fieldOf = ({ definition, given: own }: ReadableField): ObjectShape['fields'][string] => ({
      get shape() {
        return definition.name === '__typename'
          ? typeName
          : shapeOf(definition.type, own?.below ?? []);
      },
      about: definition.description ?? undefined,
    });
    let fields: ObjectShape['fields'] | undefined;
    let described: ObjectShape | undefined;
    return {
      kind: 'object',
      // An operation that lists any fields shows no others, even beneath one that it leaves bare.
      get described() {
        if (described || !operation.listsFields) return described;
        const listed = [...operation.fieldsOf(given, type).keys()]
          .flatMap((key) => readable.get(key) ?? [])
          .filter((field) => !missingArguments(field).length)
          .map((field) => [field.key, fieldOf(field)]);
        return (described = { kind: 'object', fields: Object.fromEntries(listed) });
      },
      get fields() {
        return (fields ??= {
          ...Object.fromEntries(readable.all().map((field) => [field.key, fieldOf(field)])),
          ...(!isRoot && { __typename: { shape: typeName, isUnlisted: true } }),
        });
      },
      judgeKey(key) {
        const field = readable.get(String(key));
        if (field)
          return missingArguments(field).length
            ? { severity: 'error', message: describeMissing(field, []) }
            : undefined;
        const isLeftOut = isRoot && Object.hasOwn(type.getFields(), key);
        return {
          severity: 'error',
          message: isLeftOut
            ? `The operation does not name the root "${key}". Add it there.`
            : undefined,
        };
      },
    };
  }

  return objectShape(operation.rootType, operation.roots, true);
}
