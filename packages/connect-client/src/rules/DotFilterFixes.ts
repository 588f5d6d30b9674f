import type { Edit, Location, Output, Reference, RuleContext } from '@liquid-pipette/core';
import { assignedName } from '../hosted/assignments.js';
import { Statements } from '../hosted/Statements.js';

/** A `.size`, `.first` or `.last` that stands for the filter of that name. */
export interface DotFilter {
  reference: Reference;
  name: string;
  /** It cannot be a real field. */
  isCertain: boolean;
  /** What the model says of the value before the dot. */
  kinds: readonly string[];
}

const PLAIN_TAGS: unknown[] = [undefined, 'if', 'unless', 'case', 'assign', 'for'];
const ENDS_IN_SPLIT = /\|\s*split\s*:\s*(?:'[^']*'|"[^"]*")[^|]*$/;
const ALWAYS_THERE = /^entity\.(?:id|name|slug)\.size$/;

/** Rewrites dot filters so that the template prints the same, even where the value is missing. */
export class DotFilterFixes {
  readonly #tags: Statements<{ location: Location }>;
  readonly #outputs: Statements<Output>;
  /** For each assigned name, whether it only ever holds the list that `split` returns. */
  readonly #isSplit = new Map<string, boolean>();

  constructor(private readonly context: RuleContext) {
    const { analysis, source, textAt } = context;
    this.#tags = new Statements(analysis.tags, source.file);
    this.#outputs = new Statements(analysis.outputs, source.file);
    for (const { location } of analysis.tags.filter(({ name }) => name === 'assign')) {
      const tag = textAt(location);
      const name = assignedName(tag);
      this.#isSplit.set(name, this.#isSplit.get(name) !== false && ENDS_IN_SPLIT.test(tag));
    }
  }

  of(found: DotFilter): Edit[] | undefined {
    const { reference, name } = found;
    const { location, text, within, tag } = reference;
    const dot = dotOf(found);
    const isPlain = PLAIN_TAGS.includes(tag) && !within.some((outer) => outer.tag === 'liquid');
    if (dot === undefined || !isPlain || !meansFilter(found)) return undefined;
    if (this.context.textAt(location) !== text) return undefined;

    const start = location.start + dot;
    const end = start + name.length + 1;
    const output = tag ? undefined : this.#outputs.holding(location);
    if (output && end === location.end && this.#takesFilter(found, output))
      return [{ start, end, text: ` | ${name}` }];
    if (name === 'first') return [{ start, end, text: '[0]' }];

    // An `elsif` or a `when` is no statement, so the assignment goes before the tag that owns it.
    const statement = (output ?? this.#tags.holding(location) ?? within.at(-1))?.location;
    if (!statement || /_exp\b/.test(this.context.textAt(statement))) return undefined;
    const variable = this.context.freshName(name === 'size' ? 'counted' : 'last_item');
    const assignment = this.#assignment(found, variable, text.slice(0, dot));
    return [this.#before(statement, assignment), { start: location.start, end, text: variable }];
  }

  /** Whether the filter can simply take the dot's place. For a missing value the two differ. */
  #takesFilter({ reference, name }: DotFilter, { expression }: Output): boolean {
    const { location, resolved, scope, segments } = reference;
    if (expression.start !== location.start) return false;
    if (name !== 'size') return expression.end === location.end;
    if (scope === 'local')
      return segments.length === 2 && this.#isSplit.get(String(segments[0])) === true;
    // A `default` counts as a guard, and would no longer apply to a count of 0.
    const hasDefault = /\|\s*default\b/.test(this.context.textAt(expression));
    return resolved.every(
      ({ path, steps, guardedSteps }) =>
        ALWAYS_THERE.test(path) || (!hasDefault && guardedSteps >= steps.length - 1),
    );
  }

  /** The tags that give `variable` the result, less the first delimiter. */
  #assignment({ reference, name }: DotFilter, variable: string, value: string): string {
    const { tag, location, within } = reference;
    const filtered = (input: string): string => `assign ${variable} = ${input} | ${name} %}`;
    if (!tag || name !== 'size') {
      const guarded = `if ${value} %}{% ${filtered(value)}{% endif %}`;
      // It must not keep the result of an earlier turn.
      const isInLoop = within.some((outer) => outer.tag === 'for' || outer.tag === 'tablerow');
      return isInLoop ? `assign ${variable} = nil %}{% ${guarded}` : guarded;
    }
    // A missing value has no ".size", while "| size" gives 0. Only ">" cannot tell the two apart.
    const after = this.context.source.text.slice(location.end, location.end + 20);
    return /^\s*>\s*\d/.test(after)
      ? filtered(value)
      : `assign ${variable} = ${value} %}{% if ${variable} %}{% ${filtered(variable)}{% endif %}`;
  }

  #before(statement: Location, tags: string): Edit {
    const { start } = statement;
    const written = this.context.textAt(statement);
    const text = `${written.charAt(2) === '-' ? '{%-' : '{%'} ${tags}`;
    // A replacement is made after the insertions at its start, so a prefetch block stays on top.
    return start === 0
      ? { start, end: 1, text: text + written.charAt(0) }
      : { start, end: start, text };
  }
}

/** Where in the reference's text the filter's dot is, unless a quoted key may be taken for it. */
function dotOf({ reference: { text, segments }, name }: DotFilter): number | undefined {
  const dots = [...text.matchAll(new RegExp(`\\.${name}(?![\\w-])`, 'g'))];
  const count = segments.filter((segment, at) => at > 0 && segment === name).length;
  return dots.length === count ? dots.at(-1)?.index : undefined;
}

/** Whether the filter is sure enough to give what the dot gives. */
function meansFilter({ reference, name, isCertain, kinds }: DotFilter): boolean {
  // A text has no ".first", while "| first" gives its first letter.
  if (name !== 'size') return !kinds.includes('scalar') && !kinds.includes('map');
  if (reference.tag) return true;
  // Older versions of LiquidJS count no keys with "| size".
  if (kinds.includes('map') || kinds.includes('object')) return false;
  // What is printed of an attribute of unknown type is as likely to be the bytes of a file.
  return isCertain;
}
