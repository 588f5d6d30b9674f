import {
  SourceText,
  type DataPath,
  type Edit,
  type Rule,
  type RuleContext,
} from '@liquid-pipette/core';
import { applyEdits, documentOf, offer } from '@liquid-pipette/core/internal';
import { definedNames } from './definedNames.js';
import { writtenPlaceholders, type WrittenPlaceholder } from './writtenPlaceholders.js';

export const ntpWrongDelimiter: Rule = {
  name: 'ntp-wrong-delimiter',
  about: 'A Connect value is in {{ }}, which is left for Hybrik. It needs {# #}.',
  severity: 'error',
  *check(context) {
    const { source } = context;
    if (!source.text.includes('{{')) return;
    const { names, incomplete } = definedNames(context);
    const raw = documentOf(context).own.outline.statements.flatMap(({ content }) => content ?? []);
    const wrong = writtenPlaceholders(context, names).filter(
      ({ start, isLiquid }) =>
        isLiquid && !raw.some((range) => range.start <= start && start < range.end),
    );
    const objects = wrong.length ? objectsAmong(wrong, context) : undefined;
    for (const placeholder of wrong) {
      const { content, start, end } = placeholder;
      const location = source.locate(start, end);
      const cause = 'Connect leaves {{ }} for Hybrik, which does not know this value.';
      if (objects?.has(start)) {
        const message = `${cause} Add it to "definitions", or print one of its properties in {# #}.`;
        yield { message, location };
        continue;
      }
      // A plain name may be defined where it cannot be seen, or by a job that this is put into.
      const mayBeDefined = /^[\w-]+$/.test(content) && incomplete;
      const message = `${cause} Write {# ${content} #}.`;
      yield { message, location, ...offer(editsFor(placeholder), !mayBeDefined) };
    }
  },
};

function editsFor({ start, end }: WrittenPlaceholder): Edit[] {
  return [
    { start, end: start + 2, text: '{#' },
    { start: end - 2, end, text: '#}' },
  ];
}

/** Where the placeholders start that may print an object, were they outputs. */
function objectsAmong(
  placeholders: readonly WrittenPlaceholder[],
  context: RuleContext,
): Set<number> {
  const { source, kind, liquid, shape, format } = context;
  // No position moves.
  const meant = new SourceText(
    applyEdits(source.text, placeholders.flatMap(editsFor)),
    source.file,
  );
  const { analysis, shapes } = documentOf({ source: meant, kind, liquid, shape, format });
  const isObject = (path: DataPath): boolean => {
    const found = shapes.at(path);
    return found.length > 0 && found.every((one) => one.kind === 'object');
  };
  return new Set(
    analysis.outputs
      .filter(({ prints, texts }) =>
        [...prints, ...texts.filter((one) => one.escapedAs !== 'json')].some(isObject),
      )
      .map(({ location }) => location.start),
  );
}
