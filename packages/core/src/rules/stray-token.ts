import type { Rule } from '../check/Rule.js';

const ADVICE = "Put a name that has spaces in brackets and quotes, as in ['Feature HD'].";
const STRINGS = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;
const TWO_WORDS_IN_BRACKETS = /\[\s*[^\s[\]()]+\s+[^\s\]]/;

export const strayToken: Rule = {
  name: 'stray-token',
  about: 'LiquidJS silently ignores a part of an expression.',
  severity: 'error',
  *check({ analysis, source, textAt }) {
    for (const location of analysis.ignored) {
      const text = textAt(location);
      let advice = /^(?:[=!<>]|(?:and|or|contains|not)$)/.test(text)
        ? 'A value must follow it.'
        : ADVICE;
      if (text.includes('|')) advice = 'A loop takes no filters: assign the filtered list first.';
      yield { message: `LiquidJS ignores "${text}" here. ${advice}`, location };
    }
    for (const { text, location } of analysis.references) {
      if (text.includes(' ') && TWO_WORDS_IN_BRACKETS.test(text.replace(STRINGS, "''"))) {
        yield {
          message: `LiquidJS reads only the first word in these brackets. ${ADVICE}`,
          location,
        };
      }
    }
    for (const { location, expression } of analysis.outputs) {
      const rest = textAt({ ...location, start: expression.end });
      const stray = /^\s*([,)].*?)\s*-?\W{2}$/s.exec(rest)?.[1];
      if (!stray || /^\W*cycle\b/.test(textAt(location))) continue;
      const start = expression.end + rest.indexOf(stray);
      const message = `LiquidJS ignores "${stray}" here. An output prints one value.`;
      yield { message, location: source.locate(start, start + stray.length) };
    }
  },
};
