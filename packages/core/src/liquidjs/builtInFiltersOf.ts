import type { Template, Value } from 'liquidjs';
import { builtInFilterName } from './builtIns.js';
import { filterCalls } from './tokens.js';

type Holder = { value?: Value; branches?: Holder[] };

/** The built-in filters of an output, an assignment or the conditions of a tag, each once. */
export function builtInFiltersOf(node: Template): string[] {
  const names: string[] = [];
  collect(node as Holder, names);
  return names;
}

function collect({ value, branches }: Holder, names: string[]): void {
  branches?.forEach((branch) => collect(branch, names));
  for (const { handler } of value ? filterCalls(value) : []) {
    const name = builtInFilterName(handler);
    if (name && !names.includes(name)) names.push(name);
  }
}
