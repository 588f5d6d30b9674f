import type { CheckOptions } from '../check/check.js';
import { readDocument } from '../document/readDocument.js';
import type { RuleContext } from '../kinds/Rule.js';
import { runAsync } from '../tasks/Task.js';

/** A template's text, with its own options. */
export interface TemplateSource extends CheckOptions {
  template: string;
}

export type Templates = string | readonly (string | TemplateSource)[];

export interface ReadTemplate {
  source: TemplateSource;
  context: RuleContext;
}

/** As in `check`, what has a syntax error is left out, so that a half-typed template has data too. */
export async function readTemplates(
  templates: Templates,
  options: CheckOptions,
): Promise<ReadTemplate[]> {
  const read: ReadTemplate[] = [];
  for (const one of typeof templates === 'string' ? [templates] : templates) {
    const source = { ...options, ...(typeof one === 'string' ? { template: one } : one) };
    read.push({ source, context: await runAsync(readDocument(source.template, source, false)) });
  }
  return read;
}
