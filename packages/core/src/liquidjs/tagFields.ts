import type { CycleTag, EchoTag, FilteredValueToken, Hash, IncludeTag } from 'liquidjs';
import type { LayoutTag, RenderTag, Template, Token, Value } from 'liquidjs';
import type { AssignTag, DecrementTag, IncrementTag } from 'liquidjs';

/** A fixed name, a name with outputs in it, or a value. It is absent for `none`. */
export type PartialName = string | Template[] | Token | undefined;

interface Binding {
  value: Token;
  alias?: string;
}

interface PartialFields {
  file: PartialName;
  currentFile?: string;
}

type NameToken = Token & { content: string };

export function assignFields(tag: AssignTag): { identifier: NameToken; value: Value } {
  return tag as never;
}

export function counterFields(tag: IncrementTag | DecrementTag): { identifier: NameToken } {
  return tag as never;
}

export function cycleFields(tag: CycleTag): { group?: Token; candidates: FilteredValueToken[] } {
  return tag as never;
}

export function echoFields(tag: EchoTag): { value?: Value } {
  return tag as never;
}

export function includeFields(tag: IncludeTag): PartialFields & { hash: Hash; withVar?: Token } {
  return tag as never;
}

/** The values that a tag passes to its partial. */
export function partialArguments(tag: Template): (Token | undefined)[] {
  const fields = tag as { hash?: Hash; args?: Hash; withVar?: Token; with?: Binding };
  const named = Object.values((fields.hash ?? fields.args)?.hash ?? {});
  return [...named, fields.withVar, fields.with?.value];
}

export function layoutFields(tag: LayoutTag): PartialFields {
  return tag as never;
}

export function renderFields(
  tag: RenderTag,
): PartialFields & { hash: Hash; with?: Binding; forBinding?: Binding } {
  return tag as never;
}
