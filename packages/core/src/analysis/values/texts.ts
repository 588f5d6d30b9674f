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
export function textFrom(sources: readonly Values[], escapedAs?: 'xml' | 'json'): Values {
  let texts: readonly TextOrigin[] = [];
  for (const source of sources) texts = joinTexts(texts, textsOf(source));
  if (!texts.length) return SCALAR;
  if (escapedAs) texts = texts.map((text) => ({ ...text, escapedAs }));
  return values({ scalar: true, texts });
}
