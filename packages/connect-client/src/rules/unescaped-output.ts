import type { Output, Problem, RuleContext } from '@liquid-pipette/core';
import { documentOf, familyOf, type OwnRule } from '@liquid-pipette/core/internal';
import type { ModelType } from '../model/ModelType.js';
import { escapeOnce, escapingFix, type Landing } from './escapingFix.js';
import type { Knowledge } from './Knowledge.js';

type Text = Output['texts'][number];
type Family = Output['markup'][number];

/** The characters that an author must deal with in each place. Data can do no harm in the others. */
const SIGNS: Partial<Record<Landing, string>> = {
  text: '&<',
  'double-quoted': '&<"',
  'single-quoted': "&<'",
  string: '\\"',
  value: '"',
  'cell-start': '"',
  cell: '"',
  'quoted-cell': '"',
};

/** Where an output most likely lands, when that is not known. */
const LIKELY: Record<Family, Landing> = { xml: 'text', json: 'string', csv: 'cell' };

const ADVICE: Record<Family, string> = {
  xml: 'Add "| escape"',
  json: 'Add "| json", which writes the quotes too',
  csv: `Put the cell in double quotes, and add "| replace: '"', '""'"`,
};

const ONCE = 'Add "| escape_once", since "strip_html" leaves entities such as "&amp;"';

export const unescapedOutput = (knowledge: Knowledge): OwnRule => ({
  name: 'unescaped-output',
  about: 'Text goes into XML, JSON or CSV with no escaping, and hosted Connect adds none.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(context) {
    const { analysis, format } = context;
    if (!format) return;
    const family = familyOf(format);
    for (const output of analysis.outputs) {
      const problem = judge(output, family, knowledge, context);
      if (problem) yield problem;
    }
  },
});

/** The first text of an output that can break the place where it lands. */
function judge(
  output: Output,
  family: Family,
  knowledge: Knowledge,
  context: RuleContext,
): Problem | undefined {
  const raw = output.texts.filter(({ escapedAs }) => escapedAs !== family);
  if (!raw.length) return undefined;
  const { places, delimiter = '' } = context.landingOf(output);
  for (const place of places.length ? places : [LIKELY[family]]) {
    const signs = (SIGNS[place] ?? '') + (place.startsWith('cell') ? delimiter : '');
    for (const text of raw) {
      const missed = [...signs].filter((sign) => !isDealtWith(sign, text, place));
      if (!missed.length || !mayHoldSigns(text, place, knowledge)) continue;

      const isByHand = missed.length < signs.length && !text.escapedAs && !place.startsWith('cell');
      // A filter at the end escapes all that the output prints, and for one place only.
      const isFixable = places.length === 1 && raw.length === output.texts.length;
      const request = { output, family, place, delimiter, missed: isByHand ? missed : undefined };
      const fix = isFixable ? escapingFix(request, documentOf(context)) : undefined;
      const suggestion = isFixable && !fix ? escapeOnce(request, documentOf(context)) : undefined;
      const usual = suggestion ? ONCE : adviceFor(family, place, !!fix);
      const advice = isByHand ? describeMissed(missed) : usual;
      return {
        message: `${text.path} may hold characters that break ${context.format?.toUpperCase()}, and hosted Connect escapes nothing. ${advice}.`,
        location: output.expression,
        fix,
        suggestion,
      };
    }
  }
  return undefined;
}

function describeMissed(signs: readonly string[]): string {
  return `Its filters leave ${signs.join(' and ')} as ${signs.length > 1 ? 'they are' : 'it is'}`;
}

function adviceFor(family: Family, place: Landing, hasFix: boolean): string {
  if (hasFix || place === 'value') return ADVICE[family];
  return `${ADVICE[family]}, at a point where it changes only the data and not your own text`;
}

function isDealtWith(sign: string, { replaced = '', escapedAs }: Text, place: Landing): boolean {
  // `json` writes the quotes of a cell, and `escape` leaves none in one.
  if (escapedAs === 'json' && place === 'cell-start') return true;
  return replaced.includes(sign) || (escapedAs === 'xml' && sign === '"');
}

function mayHoldSigns(text: Text, place: Landing, knowledge: Knowledge): boolean {
  const holds = (type: ModelType): boolean => {
    if (type.kind === 'list') return holds(type.of);
    // Where a JSON value goes, a value of unknown type is most likely a number.
    if (type.kind !== 'scalar')
      return place !== 'value' && (type.kind === 'attribute' || type.kind === 'json');
    // File names and URLs often hold "&" or a comma, and hardly ever a double quote or a backslash.
    return (
      type.name === 'text' || (type.name === 'label' && place !== 'string' && place !== 'value')
    );
  };
  return (
    knowledge.typing(text).types.some(holds) && !knowledge.holdsOnlyCodes(text, place === 'value')
  );
}
