import { TokenKind } from 'liquidjs';
import type { Context, Liquid, Tag, Template, Token, Value } from 'liquidjs';
import type { Task } from '../tasks/Task.js';
import { builtInFilterName, readsLikeBuiltIn } from './builtIns.js';
import type { Folder } from './engine.js';
import { rendererOf, type RenderBody } from './intercept.js';
import { filterCalls } from './tokens.js';

/*
 * A parsed tree may sit in the application's cache, so it is never changed. To make one of
 * LiquidJS's own tags act differently, a copy of it is rendered. These are not for custom tags,
 * whose private fields a copy would lack.
 */

export function copyWith<T extends object>(original: T, changes: object): T {
  return Object.assign(
    Object.create(Object.getPrototypeOf(original) as object) as T,
    original,
    changes,
  );
}

/** The copy sees an engine with only what LiquidJS's tags use of one. */
function copyWithEngine(tag: Tag, changes: object): Tag {
  const { options, renderer, _parsePartialFile, _parseLayoutFile } = tag.liquid;
  const liquid = { options, renderer, _parsePartialFile, _parseLayoutFile, ...changes };
  return copyWith(tag, { liquid });
}

export type LoadPartial = (
  folder: Folder,
  name: unknown,
  sync: boolean | undefined,
  from: string | undefined,
) => Template[] | Task<Template[]>;

/** An `include`, `render` or `layout` that gets its partial from `load`. */
export function withLoader(tag: Tag, load: LoadPartial): Tag {
  return copyWithEngine(tag, {
    _parsePartialFile: load.bind(undefined, 'partials'),
    _parseLayoutFile: load.bind(undefined, 'layouts'),
  });
}

/** A tag that calls `before` each time that it is about to render a body or a partial. */
export function withBodyListener(
  tag: Tag,
  before: (templates: Template[], context: Context) => void,
): Tag {
  const render = rendererOf(tag.liquid);
  const renderTemplates: RenderBody = (templates, context, emitter) => {
    before(templates, context);
    return render(templates, context, emitter);
  };
  return copyWithEngine(tag, { renderer: { renderTemplates } });
}

/** A `cycle` that leaves `outputEscape` to its candidates. */
export function withoutOutputEscape(tag: Tag): Tag {
  return copyWithEngine(tag, { options: {} });
}

export type Evaluate = (context: Context, lenient: boolean) => unknown;

interface ArgumentFields {
  collection?: Token;
  candidates?: Token[];
  withVar?: Token;
  with?: { value: Token };
  forBinding?: { value: Token };
  hash?: { hash: Record<string, Token | undefined> };
  args?: { hash: Record<string, Token | undefined> };
}

/** A tag whose arguments are worked out by others. `name` is that of a keyword argument. */
export function withArguments(
  tag: Tag,
  evaluatorOf: (token: Token, name?: string) => Evaluate,
): Tag {
  // LiquidJS asks a grouped expression to evaluate itself, so each argument poses as one.
  const swap = (token: Token, name?: string): object => ({
    kind: TokenKind.FilteredValue,
    initial: { evaluate: evaluatorOf(token, name) },
    filters: [],
    getText: () => token.getText(),
  });
  const fields = tag as ArgumentFields;
  const changes: Record<string, unknown> = {};
  for (const key of ['collection', 'withVar'] as const) {
    if (fields[key]) changes[key] = swap(fields[key]);
  }
  for (const key of ['with', 'forBinding'] as const) {
    if (fields[key]) changes[key] = { ...fields[key], value: swap(fields[key].value) };
  }
  if (fields.candidates) changes['candidates'] = fields.candidates.map((token) => swap(token));
  // A loop's keyword arguments are modifiers, and bind no name.
  for (const key of fields.collection ? [] : (['hash', 'args'] as const)) {
    if (!fields[key]) continue;
    const named = Object.entries(fields[key].hash).map(([name, token]) => [
      name,
      token && swap(token, name),
    ]);
    changes[key] = copyWith(fields[key], { hash: Object.fromEntries(named) as object });
  }
  return copyWith(tag, changes);
}

export type Handler = (
  this: { context: Context; liquid: Liquid },
  ...operands: unknown[]
) => unknown;

type Holder = { value?: Value; branches?: Holder[] };

/** An output, assignment or condition in which the built-in filter `name` is wrapped. */
export function withWrappedFilter(
  node: Template,
  name: string,
  wrap: (handler: Handler) => Handler,
): Template {
  return wrapFilter(node as Template & Holder, name, wrap);
}

function wrapFilter<T extends Holder>(
  holder: T,
  name: string,
  wrap: (handler: Handler) => Handler,
): T {
  const { value, branches } = holder;
  const filters = (value ? filterCalls(value) : []).map((filter) =>
    builtInFilterName(filter.handler) === name
      ? copyWith(filter, { handler: readsLikeBuiltIn(wrap(filter.handler as Handler), name) })
      : filter,
  );
  return copyWith(holder, {
    value: value && copyWith(value, { filters }),
    branches: branches?.map((branch) => wrapFilter(branch, name, wrap)),
  });
}
