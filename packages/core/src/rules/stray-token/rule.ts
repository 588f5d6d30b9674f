import { isLoop } from '../../language/tags.js';
import { withoutStrings } from '../../syntax/lex.js';
import type { RuleDefinition } from '../RuleDefinition.js';
import { badClosers } from './badClosers.js';
import { bareFileName } from './bareFileName.js';
import { closersInStrings } from './closersInStrings.js';
import { droppedArguments } from './droppedArguments.js';
import { foreignTags } from './foreignTags.js';
import { misplacedTests } from './misplacedTests.js';
import { quotesInStrings } from './quotesInStrings.js';
import { whenValues } from './whenValues.js';

const ADVICE = "Put a name that has spaces in brackets and quotes, as in ['Feature HD'].";
const TWO_WORDS_IN_BRACKETS = /\[\s*[^\s[\]()]+\s+[^\s\]]/;

export const strayToken: RuleDefinition = {
  name: 'stray-token',
  about: 'LiquidJS silently ignores a part of a tag or an output.',
  severity: 'error',
  holdsFixes: 'always',
  *typos(file) {
    yield* quotesInStrings(file);
    yield* closersInStrings(file);
    yield* badClosers(file);
    yield* foreignTags(file);
  },
  misreadings: [bareFileName, droppedArguments, whenValues],
  mistakes: [misplacedTests],
  *check(document) {
    const { analysis } = document;
    for (const location of analysis.ignored) {
      const text = document.writtenAt(location);
      let advice = /^(?:[=!<>]|(?:and|or|contains|not)$)/.test(text)
        ? 'A value must follow it.'
        : ADVICE;
      if (text.includes('|') && isLoop(document.statementAt(location)?.tag))
        advice = 'A loop takes no filters: assign the filtered list first.';
      yield { message: `LiquidJS ignores "${text}" here. ${advice}`, location };
    }
    for (const { text, location } of analysis.references) {
      if (text.includes(' ') && TWO_WORDS_IN_BRACKETS.test(withoutStrings(text))) {
        const message = `LiquidJS reads only the first word in these brackets. ${ADVICE}`;
        yield { message, location };
      }
    }
  },
};
