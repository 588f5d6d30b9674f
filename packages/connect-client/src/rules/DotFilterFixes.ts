import type { Edit, Problem, Reference } from '@liquid-pipette/core';
import { getOrCreate, offer, type Document } from '@liquid-pipette/core/internal';
import {
  FILTERS,
  INNER_TAGS,
  isLoop,
  rangeOf,
  type Statement,
} from '@liquid-pipette/core/internal-syntax';
import { isComputedName } from '../hosted/modelFacts.js';

/** A `.size`, `.first` or `.last` that stands for the filter of that name. */
export interface DotFilter {
  reference: Reference;
  name: string;
  /** It cannot be a real field. */
  isCertain: boolean;
  /** What the model says of the value before the dot. */
  kinds: readonly string[];
  /** The model says that it has a size, unless it is missing. */
  isSized: boolean;
}

const MAKES_LIST: unknown[] = ['split', 'items', 'distinct', 'concat', 'map', 'sort', 'matches'];
const PLAIN_TAGS: unknown[] = [undefined, 'if', 'unless', 'case', 'assign', 'for'];

/** Rewrites dot filters so that the template prints the same, even where the value is missing. */
export class DotFilterFixes {
  /** For each name, how many of its assignments give it a list, and how many only another name. */
  readonly #assigned = new Map<string, { lists: number; aliases: number }>();

  constructor(private readonly document: Document) {
    for (const { tag, declared, filters } of document.files.flatMap((file) => file.statements)) {
      if (tag !== 'assign') continue;
      const counts = getOrCreate(this.#assigned, declared?.text ?? '', () => ({
        lists: 0,
        aliases: 0,
      }));
      const last = filters.at(-1);
      if (!last) counts.aliases++;
      else if (MAKES_LIST.includes(FILTERS.get(last.name.text)?.reads)) counts.lists++;
    }
  }

  of(found: DotFilter): Pick<Problem, 'fix' | 'suggestion'> {
    const { name, reference } = found;
    const next = reference.segments[reference.segments.lastIndexOf(name) + 1];
    // A text has no ".first", while "| first" gives its first letter, which has no properties.
    const readsOn = typeof next === 'string' && !isComputedName(next);
    const edits = this.#edits(found);
    const isExact = name === 'size' || readsOn || this.#isList(found);
    const resets = edits?.some(({ text }) => text.includes('= nil'));
    return offer(edits, isExact && !(resets && this.#mayReachJson(reference)));
  }

  /** It writes a variable that was set to `nil` as `{}`, and a missing one as nothing. */
  #mayReachJson({ tag, location }: Reference): boolean {
    const isJson = (name: string): boolean => FILTERS.get(name)?.reads === 'json';
    if (tag === 'assign') return this.document.analysis.filters.some(({ name }) => isJson(name));
    return !!this.document.statementAt(location)?.filters.some(({ name }) => isJson(name.text));
  }

  #isList({ reference, kinds }: DotFilter): boolean {
    if (this.#onlyHolds('lists', reference)) return true;
    return this.#isData(reference) && kinds.length > 0 && kinds.every((kind) => kind === 'list');
  }

  /** The value before the dot can only be the data that the model describes. */
  #isData(reference: Reference): boolean {
    const { scope, segments, resolved } = reference;
    if (resolved.length > 1) return false;
    return scope !== 'local' || segments.length > 2 || this.#onlyHolds('aliases', reference, 1);
  }

  #onlyHolds(what: 'lists' | 'aliases', { segments }: Reference, most = Infinity): boolean {
    const name = String(segments[0]);
    const { length } = this.document.bindings.definitionsOf(name);
    return segments.length === 2 && length <= most && this.#assigned.get(name)?.[what] === length;
  }

  #isSized(found: DotFilter): boolean {
    return this.#isList(found) || (found.isSized && this.#isData(found.reference));
  }

  #edits(found: DotFilter): Edit[] | undefined {
    const { reference, name } = found;
    const { location, text, within, tag } = reference;
    const dot = dotOf(found);
    const isPlain = PLAIN_TAGS.includes(tag) && !within.some((outer) => outer.tag === 'liquid');
    if (dot === undefined || !isPlain || !meansFilter(found)) return undefined;
    const statement = this.document.statementAt(location);
    if (!statement || this.document.writtenAt(location) !== text) return undefined;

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
    return [
      this.#before(location.file, owner.start, assignment),
      { start: location.start, end, text: variable },
    ];
  }

  /** Whether the filter can simply take the dot's place. For a missing value the two differ. */
  #takesFilter(found: DotFilter, statement: Statement): boolean {
    const expression = rangeOf(statement.expression);
    const { location, resolved, segments } = found.reference;
    if (expression.start !== location.start) return false;
    if (found.name !== 'size') return expression.end === location.end;
    if (!this.#isSized(found)) return false;
    // Before it is assigned, a name stands for the data.
    if (this.#onlyHolds('lists', found.reference))
      return !resolved.some(({ steps }) => steps[0] === segments[0]);
    // A `default` counts as a guard, and would no longer apply to a count of 0.
    const hasDefault = statement.filters.some((filter) => filter.name.text === 'default');
    return resolved.every(
      ({ path, steps, guardedSteps }) =>
        path === 'entity.id.size' || (!hasDefault && guardedSteps >= steps.length - 1),
    );
  }

  /** The tags that give `variable` the result, less the first delimiter. */
  #assignment(found: DotFilter, variable: string, value: string): string {
    const { reference, name } = found;
    const { tag, location, within } = reference;
    const filtered = (input: string): string => `assign ${variable} = ${input} | ${name} %}`;
    const isSized = name !== 'size' || this.#isSized(found);
    if (isSized && (!tag || name !== 'size')) {
      const guarded = `if ${value} %}{% ${filtered(value)}{% endif %}`;
      // It must not keep the result of an earlier turn, or of an earlier call.
      const mayRepeat =
        location.file !== this.document.source.file || within.some((outer) => isLoop(outer.tag));
      return mayRepeat ? `assign ${variable} = nil %}{% ${guarded}` : guarded;
    }
    // A missing value or a number has no ".size", while "| size" gives 0. Only ">" cannot tell the two apart.
    const [operator, bound] = this.document.codeAfter(location);
    if (tag && operator?.text === '>' && /^\d/.test(bound?.text ?? '')) return filtered(value);
    if (isSized)
      return `assign ${variable} = ${value} %}{% if ${variable} %}{% ${filtered(variable)}{% endif %}`;
    return `${filtered(value)}{% if ${variable} == 0 and ${value} != empty %}{% assign ${variable} = nil %}{% endif %}`;
  }

  #before(file: string | undefined, start: number, tags: string): Edit {
    const written = this.document.textOf(file).slice(start, start + 3);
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

/** Whether the filter may give what the dot gives. */
function meansFilter({ reference, name, isCertain, kinds }: DotFilter): boolean {
  if (name !== 'size') return !kinds.includes('scalar') && !kinds.includes('map');
  if (reference.tag) return true;
  // Older versions of LiquidJS count no keys with "| size".
  if (kinds.includes('map') || kinds.includes('object')) return false;
  // What is printed of an attribute of unknown type is as likely to be the bytes of a file.
  return isCertain;
}
