import type { Liquid, Template } from 'liquidjs';
import type { ParseFailure } from './ParseFailure.js';
import { Recovery } from './Recovery.js';
import { readWithSyntax } from './syntax.js';

export interface Recovered {
  templates: Template[];
  failures: ParseFailure[];
}

/** What can be parsed of a template, and what cannot, in time linear in its length. */
export function recover(liquid: Liquid, source: string, file: string | undefined): Recovered {
  const recovery = new Recovery(liquid);
  const { failures } = recovery;
  return readWithSyntax(liquid, source, (text) => ({
    templates: recovery.parse(text, file),
    failures,
  }));
}
