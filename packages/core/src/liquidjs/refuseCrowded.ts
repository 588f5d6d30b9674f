import { PipetteError } from '../diagnostics/PipetteError.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { Dialect } from '../syntax/Dialect.js';
import { lexemeTexts } from '../syntax/lex.js';
import { asParsed } from '../syntax/recoveries.js';
import { scan } from '../syntax/scan.js';

/** With what is kept of each word, these fit a heap of 512 MB. */
const MAX_WORDS = { render: 1_000_000, check: 500_000 };
/** A tag or an output takes as much memory as this many more words. */
const WORDS_PER_STATEMENT = 3;
/** A word that has not come before is likely a new path of the data, and counts as this many. */
const WORDS_PER_NEW_WORD = 3;
/** Whoever allows longer templates than this allows more words. */
const USUAL_LENGTH = 5_000_000;

/** Memory grows with a template's code, and hardly with its text, so its length is not limit enough. */
export function refuseCrowded(
  source: SourceText,
  dialect: Dialect,
  purpose: keyof typeof MAX_WORDS,
  templateLength: number,
): void {
  const most = Math.round(MAX_WORDS[purpose] * Math.max(templateLength / USUAL_LENGTH, 1));
  // The densest code is a letter on each line of a `liquid` tag.
  if (source.text.length * WORDS_PER_STATEMENT < most) return;
  const { statements } = scan(source.text, dialect, asParsed, most / WORDS_PER_STATEMENT);
  const seen = new Set<string>();
  let words = 0;
  for (const { tag, body, start } of statements) {
    words += WORDS_PER_STATEMENT;
    for (const text of tag === 'liquid' || tag === '#' ? [] : lexemeTexts(source.text, body)) {
      words += seen.has(text) ? 1 : WORDS_PER_NEW_WORD;
      seen.add(text);
    }
    if (words <= most) continue;
    const message = `The template has more code than the limit of ${most} words for a ${purpose}. Use loops for what repeats, or raise "templateLength" under "limits", which raises this limit too.`;
    throw PipetteError.input('limit', message, source.locate(start));
  }
}
