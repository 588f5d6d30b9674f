import { defaultOptions, Drop, filters, Liquid, TokenKind, type Template } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { isObject, type Data } from '../objects.js';

/*
 * Built-ins are known by identity, under whatever name they are registered. An application can load
 * a second copy of LiquidJS, such as its module build beside the CommonJS one, so each copy is
 * learnt from a new engine of its own.
 */
const copies = new WeakSet<object>();
const filterNames = new WeakMap<object, string>();
const operatorNames = new WeakMap<object, string>();
const namesByRender = new WeakMap<object, string>();
const dropPrototypes: object[] = [Drop.prototype];

/** The class of LiquidJS itself that an engine, which may be of a subclass, comes from. */
export function stockClassOf(liquid: Liquid): typeof Liquid {
  if (liquid instanceof Liquid) return Liquid;
  let found: object | undefined;
  for (let at: unknown = liquid; isObject(at); at = Object.getPrototypeOf(at)) {
    if (Object.hasOwn(at, 'registerTag') && Object.hasOwn(at, 'constructor')) found = at;
  }
  if (found) return found.constructor as typeof Liquid;
  throw PipetteError.environment('usage', 'The "liquid" option must be made with "new Liquid()".');
}

export function learnBuiltIns(liquid: Liquid): void {
  const Stock = stockClassOf(liquid);
  if (copies.has(Stock)) return;
  // Naming a locale saves loading the machine's.
  const stock = new Stock({ locale: 'en-US' });
  if (Stock !== Liquid) refuseOlder(stock);
  copies.add(Stock);

  for (const [name, filter] of Object.entries(stock.filters)) {
    // `json` and `jsonify` are one function.
    filterNames.set(handlerOf(filter) as object, name === 'jsonify' ? 'json' : name);
  }
  for (const [name, operator] of Object.entries(stock.options.operators)) {
    operatorNames.set(operator, name);
  }
  for (const [name, Tag] of Object.entries(stock.tags)) {
    namesByRender.set((Tag.prototype as Template).render, name);
  }
  const [text, output] = stock.parse(' {{ nil }}') as [Template, Template];
  namesByRender.set(text.render, 'html').set(output.render, 'output');
  if (Stock !== Liquid) {
    const nil = stock.evalValueSync('nil') as object;
    dropPrototypes.push(Object.getPrototypeOf(Object.getPrototypeOf(nil)) as object);
  }
}

function refuseOlder(other: Liquid): void {
  const hasAll = (ours: object, theirs: object): boolean =>
    Object.keys(ours).every((name) => name in theirs);
  if (hasAll(defaultOptions, other.options) && hasAll(filters, other.filters)) return;
  throw PipetteError.environment(
    'second-liquidjs',
    'This engine comes from a second copy of LiquidJS, older than the one that Pipette loads. Run "npm ls liquidjs", and upgrade so that one version is left.',
  );
}

export function handlerOf(filter: unknown): unknown {
  return isObject(filter) ? filter['handler'] : filter;
}

/** Declares that `handler` reads just what the built-in filter `name` does. */
export function readsLikeBuiltIn<T extends object>(handler: T, name: string): T {
  filterNames.set(handler, name);
  return handler;
}

/** The same, for an operator. */
export function operatesLikeBuiltIn<T extends object>(operator: T, name: string): T {
  operatorNames.set(operator, name);
  return operator;
}

/** LiquidJS's own name for a filter, or nothing for one of the application's. */
export function builtInFilterName(handler: unknown): string | undefined {
  return filterNames.get(handler as object);
}

export function builtInOperatorName(operator: unknown): string | undefined {
  return operatorNames.get(operator as object);
}

/** `html`, `output`, or the built-in tag whose behaviour this has. Empty for a custom tag. */
export function builtInName(template: Template): string {
  const { kind } = template.token;
  if (kind === TokenKind.HTML) return 'html';
  if (kind === TokenKind.Output) return 'output';
  return namesByRender.get(template.render) ?? '';
}

/** The node's built-in name, if LiquidJS's own code renders it. A plugin may have replaced that. */
export function stockName(template: Template): string {
  return namesByRender.has(template.render) ? builtInName(template) : '';
}

/** The built-in tag that a tag is, or is a subclass of. */
export function inheritedName(tag: Template): string | undefined {
  for (let at: unknown = tag; isObject(at); at = Object.getPrototypeOf(at)) {
    const name = namesByRender.get(at['render'] as object);
    if (name) return name;
  }
  return undefined;
}

export function isDrop(value: unknown): value is Drop {
  return isObject(value) && dropPrototypeOf(value) !== undefined;
}

/** The prototype of `Drop`, in the copy of LiquidJS that a Drop comes from. */
export function dropPrototypeOf(value: object): Data | undefined {
  return dropPrototypes.find((one) => Object.prototype.isPrototypeOf.call(one, value)) as Data;
}
