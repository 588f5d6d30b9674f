import type { Liquid, Template } from 'liquidjs';
import type { ParseFailure } from './ParseFailure.js';
import { Recovery } from './Recovery.js';
import { parseTemplate } from './syntax.js';

export interface Recovered {
  templates: Template[];
  failures: ParseFailure[];
}

/** What can be parsed of a template, and what cannot, in time linear in its length. */
export function recover(liquid: Liquid, source: string, file: string | undefined): Recovered {
  const recovery = new Recovery(liquid);
  const { engine, failures } = recovery;
  // `parseTemplate` disguises the extra syntax, and restores it in all that `parse` returns.
  const parse = (disguised: string): Recovered => {
    Reflect.deleteProperty(engine, 'parse');
    return { templates: recovery.parse(disguised, file), failures };
  };
  Object.defineProperty(engine, 'parse', { value: parse, configurable: true });
  return parseTemplate(engine, source, file) as unknown as Recovered;
}
