import type { Reference } from '../../analysis/Analysis.js';
import { closeSpelling } from '../../diagnostics/closeSpelling.js';
import { MAX_NAMES_TRIED } from '../../diagnostics/didYouMean.js';
import type { Bindings } from '../../document/Bindings.js';
import { argumentsOf } from '../../syntax/Statement.js';
import { COMPARISONS, isName, isOneOf } from '../../syntax/Word.js';
import { isBareFormat } from '../date-format/rule.js';
import { isForeignName } from '../foreign-syntax/names.js';
import type { Document, Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { needsQuotes } from './bareText.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
/** More likely a property that has lost its path, or a variable that was never assigned. */
const LIKE_A_VARIABLE = /^(?:id|name|slug|title|[a-z]+(?:[A-Z][a-z]|_[a-z]).*)$/;

/** One word that is read as a variable, where no data can have it and text is usual. */
export function bareNames(statement: Statement, file: TemplateFile, document: Document): Mistake[] {
  const { bindings, kind, own, lacksCallers } = document;
  // In a partial it may be an argument that one caller leaves out.
  const hasFixedNames = !!kind.roots && file === own && !lacksCallers;
  const mayBeText = ({ text, segments }: Reference): boolean =>
    DATE.test(text) ||
    (hasFixedNames &&
      segments.length === 1 &&
      !LIKE_A_VARIABLE.test(text) &&
      !isForeignName({ text }));
  const names = bindings.freeIn(statement, file, mayBeText);
  if (!names.length) return [];
  const texts = placesOfText(statement, file);
  return names.flatMap(({ word }) => {
    const isDate = DATE.test(word.text);
    if (!isName(word) || !texts.has(word) || (!isDate && isMisspelt(word.text, bindings)))
      return [];
    const cause = `Nothing is named "${word.text}", and text needs quotes.`;
    // A word in lower case may as well be an argument, or a variable that was never assigned.
    const isCertain =
      /^\d/.test(word.text) || (!bindings.takesArguments && /^\P{Ll}/u.test(word.text));
    return needsQuotes([word], cause, statement.quote, isCertain);
  });
}

function isMisspelt(name: string, { known }: Bindings): boolean {
  const spellings: string[] = [];
  for (const one of known) if (spellings.push(one) === MAX_NAMES_TRIED) break;
  return !!closeSpelling(name, spellings);
}

/** The words that stand where text is usual: compared, given to a filter, or in brackets. */
function placesOfText({ tag, words, filters }: Statement, file: TemplateFile): Set<Word> {
  const compared = words.filter(
    (_word, at) => tag === 'when' || isOneOf(words[at - 1], COMPARISONS),
  );
  const given = filters.flatMap((filter) =>
    argumentsOf(filter).filter((argument, at) => {
      const { type, role } = file.rowOf(filter)?.args?.[at] ?? {};
      // Another language's date format needs more than quotes.
      return (
        type !== 'number' && type !== 'list' && !(role === 'date-format' && isBareFormat(argument))
      );
    }),
  );
  const keys = words.flatMap(({ keys: all = [] }) => all);
  return new Set([...compared, ...[...given, ...keys].filter(({ length }) => length === 1).flat()]);
}
