import type { Liquid, Template } from 'liquidjs';
import type { CheckOptions } from '../check/check.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { TemplateFile } from '../document/TemplateFile.js';
import { findPartial } from '../liquidjs/findPartial.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { settingsOf } from '../render/settingsOf.js';
import { observe, type Observed } from './observe.js';
import { ValueDescriber, type KnownValue, type Member } from './ValueDescriber.js';

export interface Question {
  /** Where a statement starts. The question is asked in the scope that it runs in. */
  offset: number;
  /** A value with any filters. Without one, the members are the variables. */
  expression?: string;
  /** Binds a name to the items of a list, as `where_exp` does. */
  item?: { name: string; of: string };
  /** The offset of a name that is being typed, which says nothing about the data. */
  typing?: number;
}

export interface Inspection {
  value: KnownValue;
  members: Member[];
  /** The names that the engine has. */
  filters: string[];
  tags: string[];
  /** Those that this file calls by a fixed name. It may have to look for files, so it waits to be asked. */
  partials(): Promise<CalledPartial[]>;
}

interface CalledPartial {
  /** The offset of the call. */
  calledAt: number;
  file: string;
  text: string;
}

/** What is known of an expression at one place in a template, which may have syntax errors. */
export async function inspect(
  template: string,
  question: Question,
  options: CheckOptions,
): Promise<Inspection> {
  const settings = settingsOf(options);
  try {
    const file = TemplateFile.parse(new SourceText(template, options.file), settings);
    const observed = await observe(file.templates, question, settings);
    const describer = new ValueDescriber(observed, settings.shape, question.typing);
    const isOfVariables = question.expression === undefined;
    return {
      value: describer.value(observed.value),
      members: isOfVariables ? describer.variables(settings) : describer.members(observed.value),
      filters: Object.keys(settings.liquid.filters),
      tags: Object.keys(settings.liquid.tags),
      partials: () => partialsOf(file.tree.calls, observed, settings.liquid),
    };
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
}

async function partialsOf(
  calls: readonly Template[],
  { loader }: Observed,
  liquid: Liquid,
): Promise<CalledPartial[]> {
  const found: CalledPartial[] = [];
  for (const node of calls) {
    const token = loader.calledBy(node)?.[0]?.token;
    // One that is empty or broken has no token to name its file.
    const file = token ? token.file : await findPartial(liquid, node);
    if (file !== undefined)
      found.push({ calledAt: node.token.begin, file, text: token?.input ?? '' });
  }
  return found;
}
