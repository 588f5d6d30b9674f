import type { Edit, Reference } from '@liquid-pipette/core';
import type { Document } from '@liquid-pipette/core/internal';
import { argumentsOf, INNER_TAGS, rangeOf } from '@liquid-pipette/core/internal-syntax';
import type { Statement } from '@liquid-pipette/core/internal-syntax';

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
const ALWAYS_THERE = /^entity\.(?:id|name|slug)\.size$/;

/** Rewrites dot filters so that the template prints the same, even where the value is missing. */
export class DotFilterFixes {
  /** For each assigned name, whether it only ever holds the list that `split` returns. */
  readonly #isSplit = new Map<string, boolean>();

  constructor(private readonly document: Document) {
    for (const statement of document.own.statements) {
      if (statement.tag !== 'assign') continue;
      const { declared, filters } = statement;
      const name = declared?.text ?? '';
      const last = filters.at(-1);
      const endsInSplit =
        last?.name.text === 'split' && argumentsOf(last)[0]?.[0]?.type === 'string';
      this.#isSplit.set(name, this.#isSplit.get(name) !== false && endsInSplit);
    }
  }

  of(found: DotFilter): Edit[] | undefined {
    const { reference, name } = found;
    const { location, text, within, tag } = reference;
    const dot = dotOf(found);
    const isPlain = PLAIN_TAGS.includes(tag) && !within.some((outer) => outer.tag === 'liquid');
    if (dot === undefined || !isPlain || !meansFilter(found)) return undefined;
    const statement = this.document.statementAt(location);
    if (!statement || this.document.textAt(location) !== text) return undefined;

    const start = location.start + dot;
    const end = start + name.length + 1;
    if (!tag && end === location.end && this.#takesFilter(found, statement))
      return [{ start, end, text: ` | ${name}` }];
    if (name === 'first') return [{ start, end, text: '[0]' }];

    // Nothing may come between the branches of a block, so the assignment goes before that.
    const owner = INNER_TAGS.has(statement.tag) ? within.at(-1)?.location : statement;
    const isInString = statement.words.some(
      (word) => word.type === 'string' && word.start < start && end < word.end,
    );
    if (!owner || isInString) return undefined;
    const variable = this.document.freshName(name === 'size' ? 'counted' : 'last_item');
    const assignment = this.#assignment(found, variable, text.slice(0, dot));
    return [this.#before(owner.start, assignment), { start: location.start, end, text: variable }];
  }

  /** Whether the filter can simply take the dot's place. For a missing value the two differ. */
  #takesFilter({ reference, name }: DotFilter, statement: Statement): boolean {
    const expression = rangeOf(statement.expression);
    const { location, resolved, scope, segments } = reference;
    if (expression.start !== location.start) return false;
    if (name !== 'size') return expression.end === location.end;
    if (scope === 'local')
      return segments.length === 2 && this.#isSplit.get(String(segments[0])) === true;
    // A `default` counts as a guard, and would no longer apply to a count of 0.
    const hasDefault = statement.filters.some((filter) => filter.name.text === 'default');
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
    const [operator, bound] = this.document.codeAfter(location);
    return operator?.text === '>' && /^\d/.test(bound?.text ?? '')
      ? filtered(value)
      : `assign ${variable} = ${value} %}{% if ${variable} %}{% ${filtered(variable)}{% endif %}`;
  }

  #before(start: number, tags: string): Edit {
    const written = this.document.source.text.slice(start, start + 3);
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
