import { formatPath } from '@liquid-pipette/core';
import type { Edit, Location, RuleContext, Step } from '@liquid-pipette/core';
import { documentOf } from '@liquid-pipette/core/internal';
import { assignmentsOf, type Assignment } from '../hosted/assignments.js';
import { isComputedName } from '../hosted/modelFacts.js';

const STEM = 'prefetch';
const OWN_NAME = /^prefetch(?:_\d+)?$/;
// Not `{% # %}`, which older versions of LiquidJS do not know.
const PURPOSE =
  '{% comment %}The prefetch lines make Connect fetch these values. They print nothing.{% endcomment';
const BYTE_ORDER_MARK = '\ufeff';
/** LiquidJS trims U+180E too. */
const WHITE_SPACE = /[\s\u180e]/;

/** The lines of `assign` at the top of a template that show hosted Connect which paths to fetch. */
export class PrefetchBlock {
  /** The lines that it already has. */
  readonly #lines: readonly Assignment[];
  readonly #newline: string;
  #name: string | undefined;
  #inputs: [name: string, steps: readonly string[]][] | undefined;

  constructor(private readonly context: RuleContext) {
    const { source, kind, liquid } = context;
    this.#lines = source.text.includes(STEM) ? findLines(context) : [];
    this.#name = this.#lines.at(-1)?.name;
    // Without `greedy`, LiquidJS would not trim the line breaks.
    const isOneLine = kind.name === 'name' || !liquid.options.greedy;
    this.#newline = isOneLine ? '' : (/\r?\n/.exec(source.text)?.[0] ?? '\n');
  }

  /** The edits that add a path, and start the block if there is none. Together they print nothing. */
  add(steps: readonly Step[]): Edit[] {
    const { source, textAt, freshName } = this.context;
    const newline = this.#newline;
    this.#name ??= freshName(STEM);
    const assign = `assign ${this.#name} = ${this.#spell(steps)}`;
    const trimmingBefore = newline ? `${newline}{%- ${assign} %}` : `{% ${assign} %}`;

    const last = this.#lines.at(-1)?.location;
    if (last) {
      const trimsAfter = textAt(last).endsWith('-%}');
      return [insertion(last.end, trimsAfter ? `${newline}{% ${assign} -%}` : trimmingBefore)];
    }
    const top = source.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    // "-%}" would also trim white space that the template starts with.
    const mayTrimAfter = newline && !WHITE_SPACE.test(source.text.charAt(top));
    const texts = mayTrimAfter
      ? [`${PURPOSE} -%}${newline}`, `{% ${assign} -%}${newline}`]
      : [`${PURPOSE} %}`, trimmingBefore];
    return texts.map((text) => insertion(top, text));
  }

  /** The paths in the block that only repeat one that the template uses further on. */
  repeatedPaths(): Location[] {
    if (!this.#lines.length) return [];
    const own = new Set(this.#lines.flatMap(({ references }) => references));
    const used = new Set(
      this.context.analysis.references
        .filter((reference) => !own.has(reference))
        .flatMap(({ resolved }) => resolved.map(({ path }) => path)),
    );
    return [...own]
      .filter(({ resolved }) => resolved.some(({ path }) => used.has(path)))
      .map(({ location }) => location);
  }

  #spell(steps: readonly Step[]): string {
    const isBelow = (input: readonly string[]): boolean =>
      input.every((step, at) => steps[at] === step);
    this.#inputs ??= usedInputs(this.context);
    const input = this.#inputs.find(([, path]) => isBelow(path));
    const path = writePath(input ? [input[0], ...steps.slice(input[1].length)] : steps);
    // In brackets, so that nothing takes a field such as "size" for a filter.
    const last = steps.at(-1);
    return isComputedName(last) ? path.replace(/\.(\w+)$/, "['$1']") : path;
  }
}

/** The lines of an earlier fix: assignments outside every block, to a name of ours that is never read. */
function findLines(context: RuleContext): Assignment[] {
  const read = new Set(context.analysis.variables.names);
  const all = [...new Set(assignmentsOf(documentOf(context)).values())];
  // Past this point, "entity" would no longer be the title.
  const end = all.find(({ name }) => name === 'entity')?.location.start ?? Infinity;
  return all.filter(
    ({ name, location, references }) =>
      OWN_NAME.test(name) &&
      !read.has(name) &&
      location.start < end &&
      references.every(({ within }) => !within.length),
  );
}

/** The NTP inputs by which the template reaches its media items. */
function usedInputs({ kind, analysis }: RuleContext): [string, readonly string[]][] {
  return Object.entries(kind.analysis?.aliases ?? {}).filter(
    ([name]) => analysis.variables.names.includes(name) && !analysis.locals.names.includes(name),
  );
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** `formatPath` leaves a name with `$` bare, which only QuickFlo's Liquid can read. */
function writePath([root = '', ...steps]: readonly Step[]): string {
  const written = steps.map((step) => formatPath(['_', step]).slice(1));
  return formatPath([root]) + written.map((step) => step.replace(/^\.(.*\$.*)/, "['$1']")).join('');
}
