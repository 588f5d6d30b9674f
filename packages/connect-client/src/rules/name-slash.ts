import type { Rule } from '@liquid-pipette/core';
import { documentOf } from '@liquid-pipette/core/internal';
import { argumentsOf, callsPartial, contentOf } from '@liquid-pipette/core/internal-syntax';
import type { Statement } from '@liquid-pipette/core/internal-syntax';

const HOLDS_SLASHES: unknown[] = ['mimeType', 'locatorUrl', 'url', 'dirname', 'path'];
const REMOVING = ['replace', 'remove', 'split'];
/** They print their first argument. */
const PRINTING = ['date', 'append', 'prepend', 'join', 'default'];
const LOSS = 'Connect keeps only what follows the last slash of a name.';

export const nameSlash: Rule = {
  name: 'name-slash',
  about: 'A name format holds a slash, and loses all that comes before it.',
  severity: 'warning',
  *check(context) {
    const { source, literalText, analysis } = context;
    const document = documentOf(context);
    for (const { start, end } of literalText()) {
      const slash = source.text.slice(start, end).lastIndexOf('/');
      if (slash < 0) continue;
      yield {
        message: `${LOSS} Use "_" or "-".`,
        location: source.locate(start + slash, start + slash + 1),
      };
    }
    const cleaned = document.own.statements.some((one) => one.tag && removesSlashes(one));
    for (const { texts, expression } of analysis.outputs) {
      const statement = document.statementAt(expression);
      // An output in the name of a partial prints nothing.
      if (!statement || callsPartial(statement.tag) || removesSlashes(statement)) continue;
      const path = cleaned
        ? undefined
        : texts.find(({ steps }) => HOLDS_SLASHES.includes(steps.at(-1)));
      if (path || printsSlash(statement)) {
        const message = `${path?.path ?? 'This'} holds a slash. ${LOSS} Add "| replace: '/', '_'".`;
        yield { message, location: expression };
      }
    }
  },
};

/** The first argument of each of some filters, where it is in quotes. */
function textsGivenTo(names: readonly string[], { filters }: Statement): string[] {
  return filters
    .filter(({ name }) => names.includes(name.text))
    .map((filter) => contentOf(argumentsOf(filter)[0]?.[0]));
}

function removesSlashes(statement: Statement): boolean {
  return textsGivenTo(REMOVING, statement).includes('/');
}

function printsSlash(statement: Statement): boolean {
  return [contentOf(statement.words[0]), ...textsGivenTo(PRINTING, statement)].some((text) =>
    text.includes('/'),
  );
}
