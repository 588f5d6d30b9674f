import { defaultOperators, filters, tags, TokenKind, type Liquid, type Template } from 'liquidjs';
import { getOrCreate, ownValue } from '../objects.js';

/**
 * Whether two functions are the same built-in. Source text is compared because an application can
 * load both the CommonJS and the module build of LiquidJS.
 */
function isSameCode(one: unknown, other: unknown): boolean {
  return one === other || (typeof one === 'function' && String(one) === String(other));
}

export function handlerOf(filter: unknown): unknown {
  return typeof filter === 'object' ? (filter as { handler?: unknown } | null)?.handler : filter;
}

const replacements = new WeakSet<object>();

/** Declares that `handler` reads just what the built-in filter that it replaces does. */
export function readsLikeBuiltIn<T extends object>(handler: T): T {
  replacements.add(handler);
  return handler;
}

export function isBuiltInFilter(name: string, handler: unknown): boolean {
  if (replacements.has(handler as object)) return true;
  return handler !== undefined && isSameCode(handler, handlerOf(ownValue(filters, name)));
}

export function isBuiltInOperator(liquid: Liquid, name: string): boolean {
  return isSameCode(liquid.options.operators[name], ownValue(defaultOperators, name));
}

const namesByRender = new WeakMap<object, string>();

/** `html`, `output`, or the built-in tag whose behaviour this has. Empty for a custom tag. */
export function builtInName(template: Template): string {
  const { kind } = template.token;
  if (kind === TokenKind.HTML) return 'html';
  if (kind === TokenKind.Output) return 'output';
  const { render } = template;
  return getOrCreate(namesByRender, render, () => {
    const builtIns = Object.entries(tags).map(([name, Tag]) => ({
      name,
      render: (Tag.prototype as Template).render,
    }));
    const own = (template as { name?: string }).name;
    const match =
      builtIns.find((tag) => tag.render === render) ??
      builtIns.find((tag) => tag.name === own && isSameCode(tag.render, render));
    return match?.name ?? '';
  });
}
