import { lex, withoutStrings } from '../../syntax/lex.js';
import { asMeant } from '../../syntax/recoveries.js';
import { isClosed } from '../../syntax/Word.js';
import type { TemplateFile, Typo } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

/** `{% assign a = "50%}" %}`. Only in an output does LiquidJS let a string hold the closing delimiter. */
export function* closersInStrings({
  statements,
  source: { text },
  dialect,
}: TemplateFile): Generator<Typo> {
  const [, closer] = dialect.tag;
  const findStop = asMeant(text, dialect);
  for (const statement of statements) {
    const { tag, row, args } = statement;
    if (!tag || !row?.args || !/['"]/.test(withoutStrings(statement.code))) continue;
    const cut = lex(text, args).at(-1);
    if (cut?.type !== 'string' || isClosed(cut)) continue;

    const stop = findStop({ tag, bodyStart: cut.start, closer, misquoted: [] });
    const meant = lex(text, { start: cut.start, end: stop }).filter(
      ({ type }) => type === 'string',
    );
    const [string] = meant;
    if (!string?.text.includes(closer) || !text.startsWith(closer, stop) || !meant.every(isClosed))
      continue;

    const code = closer
      .charCodeAt(closer.length - 1)
      .toString(16)
      .padStart(4, '0');
    const escaped = `${closer.slice(0, -1)}\\u${code}`;
    const repair = meant
      .filter((one) => one.text.includes(closer))
      .map((one) => edit(one, one.text.replaceAll(closer, escaped)));
    const message = `LiquidJS ends the tag at the "${closer}" inside these quotes, and prints the rest as text. Write it as ${escaped}.`;
    yield { ...mistake(repair, message, repair), repair };
  }
}
