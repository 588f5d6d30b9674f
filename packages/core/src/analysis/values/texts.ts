import type { FormatFamily } from '../FormatName.js';
import { joinTexts } from './join.js';
import { SCALAR, values, type TextOrigin, type Values } from './Values.js';

/** The data whose text shows when the set is printed. */
export function textsOf(set: Values): readonly TextOrigin[] {
  let texts = set.texts;
  const [only] = set.paths;
  if (only?.alone === set) return [{ path: only }];
  if (set.paths.length && !set.trusted) {
    texts = joinTexts(
      texts,
      set.paths.map((path) => ({ path })),
    );
  }
  return set.list ? joinTexts(texts, textsOf(set.list)) : texts;
}

/** A computed text that holds the text of `sources`. */
export function textFrom(sources: readonly Values[], escapedAs?: FormatFamily): Values {
  let texts: readonly TextOrigin[] = [];
  for (const source of sources) texts = joinTexts(texts, textsOf(source));
  if (!texts.length) return SCALAR;
  if (escapedAs) texts = texts.map((text) => (text.path ? changedText(text, { escapedAs }) : text));
  return values({ scalar: true, texts });
}

/** A computed text from which some characters have been taken out. */
export function textWithout(source: Values, characters: string): Values {
  const texts = textsOf(source).map((text) => {
    const replaced = replacedAfter(text, characters);
    return text.path ? changedText(text, { replaced }) : text;
  });
  return values({ scalar: true, texts: joinTexts([], texts) });
}

/** Not a spread: V8 makes a new shape each time that one gains a key, which slows every later read. */
export function changedText(text: TextOrigin, changes: Omit<TextOrigin, 'path'>): TextOrigin {
  return {
    path: text.path,
    escapedAs: changes.escapedAs ?? text.escapedAs,
    replaced: changes.replaced ?? text.replaced,
    output: changes.output ?? text.output,
  };
}

/** All that has been taken out of a text, in one order so that equal texts compare equal. */
export function replacedAfter({ replaced = '' }: TextOrigin, characters = ''): string {
  return [...new Set(replaced + characters)].sort().join('');
}
