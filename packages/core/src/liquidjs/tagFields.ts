import type { FilteredValueToken, Hash, TagToken, Template, Token, Value } from 'liquidjs';
import { builtInName } from './builtIns.js';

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

/** The fields of LiquidJS's nodes that its types keep private, by the node's built-in name. */
interface Fields {
  assign: { identifier: NameToken; value: Value };
  capture: { variable: string; templates: Template[] };
  counter: { identifier: NameToken };
  cycle: { group?: Token; candidates: FilteredValueToken[] };
  echo: { value?: Value };
  for: { variable: string; collection: Token; templates: Template[] };
  html: { str: string };
  include: PartialFields & { hash: Hash; withVar?: Token };
  layout: PartialFields & { templates: Template[] };
  render: PartialFields & { hash: Hash; with?: Binding; forBinding?: Binding };
}

export function fieldsOf<Name extends keyof Fields>(_name: Name, node: object): Fields[Name] {
  return node as Fields[Name];
}

/** The bodies that a built-in tag prints in place, as alternatives. An empty one stands for none. */
export function branchesOf(node: Template): Template[][] {
  const {
    branches,
    templates,
    elseTemplates = [],
  } = node as {
    branches?: { templates: Template[] }[];
    templates?: Template[];
    elseTemplates?: Template[];
  };
  const name = builtInName(node);
  if (name === 'liquid' || name === 'block') return [templates ?? []];
  if (name === 'for' || name === 'tablerow') return [templates ?? [], elseTemplates];
  return name && branches ? [...branches.map((branch) => branch.templates), elseTemplates] : [];
}

/** Where a tag stopped reading its arguments. */
export function unreadStart(node: Template): number {
  return (node.token as TagToken).tokenizer.p;
}

/** The arguments of an `include`, `render` or `layout` that have a name and no value. */
export function flagsOf(node: Template): string[] {
  const { hash, args = hash } = node as { hash?: Hash; args?: Hash };
  const values = args?.hash ?? {};
  return Object.keys(values).filter((name) => values[name] === undefined);
}
