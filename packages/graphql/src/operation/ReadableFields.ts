import { ownValue } from '@liquid-pipette/core/internal';
import { isRequiredArgument, isUnionType, print, TypeNameMetaFieldDef } from 'graphql';
import type { GraphQLCompositeType } from 'graphql';
import { inputsOf, type Definition, type Input } from '../paging/members.js';
import type { Names, Pager } from '../paging/Pager.js';
import type { Pagers } from '../paging/Pagers.js';
import { isOursToGive } from '../paging/written.js';
import type { Given, GivenField, Operation } from './Operation.js';

/** A key of an object in the reply to a query for everything. */
export interface ReadableField {
  key: string;
  definition: Definition;
  given: GivenField | undefined;
  pager: Pager | undefined;
}

/** The keys that an object can have: the fields of its type, and the operation's aliases. */
export class ReadableFields {
  readonly #pagers: Pagers;
  readonly #defined: Readonly<Record<string, Definition>>;
  readonly #given: ReadonlyMap<string, GivenField>;
  /** At the root, the operation says which fields there are. */
  readonly #isOnlyGiven: boolean;
  readonly #listsFields: boolean;

  constructor(
    operation: Operation,
    readonly type: GraphQLCompositeType,
    given: Given,
    isRoot = false,
  ) {
    this.#pagers = operation.pagers;
    this.#listsFields = operation.listsFields;
    this.#defined = isUnionType(type) ? {} : type.getFields();
    this.#given = operation.fieldsOf(given, type);
    this.#isOnlyGiven = isRoot && given.length > 0;
  }

  get(key: string): ReadableField | undefined {
    const given = this.#given.get(key);
    const name = given?.node.name.value ?? key;
    if (name === '__typename')
      return { key, definition: TypeNameMetaFieldDef, given, pager: undefined };
    const definition = ownValue(this.#defined, name);
    if (!definition || (this.#isOnlyGiven && !given)) return undefined;
    return { key, definition, given, pager: this.#pagers.of(this.type, definition) };
  }

  /** The order of a part of the keys, which a template sees where a shape hides the others. */
  get order(): string[] {
    const [given, defined] = [[...this.#given.keys()], Object.keys(this.#defined)];
    return this.#listsFields || this.#isOnlyGiven ? [...given, ...defined] : [...defined, ...given];
  }

  /** In the reply's order. A field that lacks an argument is no part of "everything". */
  all(): ReadableField[] {
    const keys = new Set([
      ...(this.#isOnlyGiven ? [] : Object.keys(this.#defined)),
      ...this.#given.keys(),
    ]);
    return [...keys]
      .flatMap((key) => this.get(key) ?? [])
      .filter((field) => !missingArguments(field).length);
  }
}

/** The required arguments that the operation does not give, and that are not ours to give for paging. */
export function missingArguments({ definition, given, pager }: ReadableField): Definition['args'] {
  const node = given?.node;
  const isOurs = (input: Input, above: Names): boolean => {
    if (!pager) return false;
    const path = [...above, input.name];
    if (isOursToGive({ pager, definition, node }, path)) return true;
    const holdsSize = path.every((name, at) => pager.styles[0].size?.[at] === name);
    return (
      holdsSize &&
      !!inputsOf(input.type).length &&
      inputsOf(input.type)
        .filter(isRequiredArgument)
        .every((one) => isOurs(one, path))
    );
  };
  return definition.args.filter(
    (argument) =>
      isRequiredArgument(argument) &&
      !node?.arguments?.some(({ name }) => name.value === argument.name) &&
      !isOurs(argument, []),
  );
}

/** The field as the operation names it: with its alias, and the arguments that it has there. */
export function headOf({ key, definition, given }: ReadableField, more: string[] = []): string {
  const name = key === definition.name ? key : `${key}: ${definition.name}`;
  const all = [...(given?.node.arguments ?? []).map((argument) => print(argument)), ...more];
  return all.length ? `${name}(${all.join(', ')})` : name;
}

/** @param above The fields and fragments that lead to the field, as a query has them. */
export function describeMissing(field: ReadableField, above: readonly string[]): string {
  const missing = missingArguments(field);
  const names = missing.map(({ name, type }) => `"${name}" (${String(type)})`).join(' and ');
  const call = headOf(
    field,
    missing.map(({ name }) => `${name}: …`),
  );
  const example = above.reduceRight((inner, head) => `${head} { ${inner} }`, call);
  return `The field "${field.definition.name}" needs the argument${missing.length > 1 ? 's' : ''} ${names}. Add this to the operation: ${example}`;
}
