// The TextMate rules for Liquid itself. They follow LiquidJS's tokenizer.

/** A name may hold a dash, but not the one that trims white space. */
const LETTER = String.raw`(?:[\w$?]|-(?![%#}]\})|[^\x00-\x7f\s])`;
const NAME = `${LETTER}+`;
const DELIMITER = 'punctuation.section.embedded';

export const scoped = (...names) =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name }]));
const oneOf = (words) => `(?:${words})(?!${LETTER})`;

const code = [
  // A string that is not closed on its line is left plain, so that it cannot colour the rest.
  { name: 'string.quoted.single.liquid', match: String.raw`'(?:\\.|[^'\\])*+'` },
  { name: 'string.quoted.double.liquid', match: String.raw`\\".*?\\"` },
  {
    name: 'string.quoted.double.liquid',
    match: String.raw`"(?:\\.|[^"\\])*+"`,
  },
  {
    match: String.raw`(\|)\s*(${NAME})?`,
    captures: scoped('keyword.operator.pipe.liquid', 'entity.name.function.liquid'),
  },
  { name: 'keyword.operator.liquid', match: String.raw`[=!<>]+|\.\.` },
  {
    match: String.raw`(\.)(${NAME})`,
    captures: scoped('punctuation.accessor.liquid', 'variable.other.property.liquid'),
  },
  { name: 'constant.numeric.liquid', match: String.raw`-?\d+(?:\.\d+)?(?!${LETTER})` },
  { name: 'variable.parameter.liquid', match: String.raw`${NAME}(?=\s*:)` },
  { name: 'constant.language.liquid', match: oneOf('true|false|nil|null|empty|blank') },
  {
    name: 'keyword.control.liquid',
    match: oneOf('and|or|not|contains|in|with|for|as|reversed'),
  },
  { name: 'variable.other.readwrite.liquid', match: NAME },
];

/** Liquid's rules, by name, for a dialect whose outputs stand between these two patterns. */
export function liquidRules([openOutput, closeOutput]) {
  const openTag = String.raw`\{%-?`;
  const closeTag = String.raw`-?%\}`;
  const tagName = 'keyword.control.liquid';

  /** One that is left open ends where the next begins. */
  const statement = (open, close, head, rest) => ({
    name: 'meta.embedded.liquid',
    begin: `(${open})${head}`,
    beginCaptures: scoped(`${DELIMITER}.begin.liquid`, tagName),
    end: `(${close})|(?=${openTag}|${openOutput})`,
    endCaptures: scoped(`${DELIMITER}.end.liquid`),
    ...rest,
  });
  const wholeTag = (name) => String.raw`(${openTag})\s*(${name})\s*(${closeTag})`;
  const verbatim = (name, contentName) => ({
    name: 'meta.embedded.liquid',
    contentName,
    begin: wholeTag(name),
    end: wholeTag(`end${name}`),
    captures: scoped(`${DELIMITER}.begin.liquid`, tagName, `${DELIMITER}.end.liquid`),
  });
  const lines = [
    {
      contentName: 'comment.block.liquid',
      begin: String.raw`(?:^|\G)\s*(comment)\b`,
      end: String.raw`^\s*(endcomment)\b|(?=${closeTag})`,
      captures: scoped(tagName),
    },
    { name: 'comment.line.liquid', match: String.raw`(?:^|\G)\s*#.*?(?=${closeTag}|$)` },
    { match: String.raw`(?:^|\G)\s*(\w+)`, captures: scoped(tagName) },
    { include: '#code' },
  ];
  const patterns = [{ include: '#code' }];

  return {
    code: { patterns: code },
    liquid: {
      patterns: [
        verbatim('comment', 'comment.block.liquid'),
        verbatim('raw', 'meta.raw.liquid'),
        statement(openTag, closeTag, String.raw`\s*(?=#)`, {
          contentName: 'comment.line.liquid',
          end: `(${closeTag})`,
        }),
        statement(openTag, closeTag, String.raw`\s*(liquid)\b`, { patterns: lines }),
        statement(openTag, closeTag, String.raw`\s*(\w*)`, { patterns }),
        statement(`${openOutput}-?`, `-?${closeOutput}`, '', { patterns }),
      ],
    },
  };
}
