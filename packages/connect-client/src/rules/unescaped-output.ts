import type { Edit, Output, Rule, RuleContext } from '@liquid-pipette/core';
import type { ModelType } from '../model/ModelType.js';
import type { Knowledge } from './Knowledge.js';

type Place = ReturnType<RuleContext['placeOf']>;

export const unescapedOutput = (knowledge: Knowledge): Rule => ({
  name: 'unescaped-output',
  about: 'Text goes into XML or JSON with no escaping, and hosted Connect adds none.',
  severity: 'warning',
  *check(context) {
    const { analysis, format, source } = context;
    if (!format) return;
    let markup: Set<string> | undefined;
    for (const output of analysis.outputs) {
      const raw = output.texts.filter(
        ({ escapedAs }) => !escapedAs || (format === 'xml' && escapedAs === 'json'),
      );
      if (!raw.length) continue;
      const isHere = output.location.file === source.file;
      const place = isHere
        ? context.placeOf(output.location.start)
        : format === 'xml'
          ? 'text'
          : 'string';
      const path = raw.find((one) =>
        knowledge.typing(one).types.some((type) => mayBreak(type, place)),
      );
      if (!path) continue;

      const isSafe =
        isHere &&
        raw.length === output.texts.length &&
        isOnlyData(output, context, (markup ??= markupNames(context)));
      const filter = format === 'xml' ? '"| escape"' : '"| json", which writes the quotes too';
      yield {
        message: `${path.path} may hold characters that break ${format.toUpperCase()}, and hosted Connect escapes nothing. Add ${filter}${isSafe ? '' : ', where it reaches only the data'}.`,
        location: output.expression,
        fix: isSafe ? addEscaping(output, place, source.text) : undefined,
      };
    }
  },
});

function mayBreak(type: ModelType, place: Place): boolean {
  if (type.kind === 'list') return mayBreak(type.of, place);
  // Where a JSON value goes, a value of unknown type is most likely a number.
  if (place === 'cdata' || place === 'value') return false;
  if (type.kind !== 'scalar') return type.kind === 'attribute' || type.kind === 'json';
  // File names and URLs often hold "&", and hardly ever a double quote or a backslash.
  return type.name === 'text' || (type.name === 'label' && place === 'text');
}

function addEscaping({ expression, location }: Output, place: Place, text: string): Edit[] {
  const append = (filters: string): Edit => ({
    start: expression.end,
    end: expression.end,
    text: filters,
  });
  if (place === 'text') return [append(' | escape')];
  // `append` makes text of a number or a missing value, as the quotes around it did.
  const { start, end } = location;
  if (
    !/[\s:,[]"/.test(text.slice(start - 2, start)) ||
    text[end] !== '"' ||
    text[start + 1] === '%'
  ) {
    return [append(` | append: '' | json | remove_first: '"' | slice: 0, -1`)];
  }
  return [
    { start: start - 1, end: start, text: '' },
    append(" | append: '' | json"),
    { start: end, end: end + 1, text: '' },
  ];
}

/** Names that may hold the author's markup or escaped text, which must not be escaped again. */
function markupNames({ analysis, textAt }: RuleContext): Set<string> {
  const names = new Set<string>();
  const assignments = analysis.tags.flatMap(({ location }) => {
    const [, tag, name, value = ''] =
      /(assign|capture)\s+['"]?([\w-]+)['"]?\s*=?(.*)/s.exec(textAt(location)) ?? [];
    if (name && (tag === 'capture' || HOLDS_MARKUP.test(value))) names.add(name);
    const [, item, list = ''] = /for\s+([\w-]+)\s+in(.*)/s.exec(textAt(location)) ?? [];
    return (name ?? item) ? [{ name: name ?? item ?? '', value: value || list }] : [];
  });
  for (const known of names) {
    for (const { name, value } of assignments) if (wordsOf(value).includes(known)) names.add(name);
  }
  return names;
}

const HOLDS_MARKUP = /^\s*(?:'[^']*[<&"]|"[^"]*[<&]|['"]{2}\s*\|)|\|\s*(?:escape|raw|json)/;

function isOnlyData(
  output: Output,
  { analysis, textAt }: RuleContext,
  markup: ReadonlySet<string>,
): boolean {
  const written = textAt(output.expression);
  if (HOLDS_MARKUP.test(written) || /^\s*['"]/.test(written)) return false;
  if (markup.size && wordsOf(written).some((word) => markup.has(word))) return false;
  if (!output.captured) return true;

  // Escaping inside a capture changes what later filters and tests see, unless it is just printed.
  const inner = analysis.references.find(
    ({ location }) => location.start === output.expression.start,
  );
  const names = (inner?.within ?? []).flatMap(
    ({ location }) => /capture\s+['"]?([\w-]+)/.exec(textAt(location))?.[1] ?? [],
  );
  const printedAsIs = new Set(
    analysis.outputs.flatMap(({ expression, captured }) =>
      !captured &&
      /^[\w-]+(?:\s*\|\s*(?:[lr]?strip|raw|slice:\s*0\s*,\s*-1))*$/.test(textAt(expression))
        ? [expression.start]
        : [],
    ),
  );
  return analysis.references.every(
    ({ segments, location }) =>
      !names.includes(String(segments[0])) || printedAsIs.has(location.start),
  );
}

/** The variables at the roots of an expression's paths, near enough. */
function wordsOf(expression: string): string[] {
  return expression.replace(/'[^']*'|"[^"]*"|\.[\w-]+/g, '').match(/[\w-]+/g) ?? [];
}
