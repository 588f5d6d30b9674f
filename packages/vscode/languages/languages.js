import { jsonPatterns, xmlPatterns } from './formats.js';
import { liquidRules } from './liquid.js';

const LIQUID_OUTPUT = [String.raw`\{\{`, String.raw`\}\}`];
const NTP_OUTPUT = [String.raw`\{#`, String.raw`#\}`];

const liquid = { include: '#liquid' };
const placeholder = {
  name: 'entity.name.type.placeholder.ntp',
  match: String.raw`\{\{[^{}"]*\}\}|\{[A-Za-z_][\w.:-]*\}`,
};

/** The notes run to the rule below them. The output's first character then says what it is. */
const previewPatterns = [
  { name: 'meta.notes.pipette', begin: String.raw`\A`, end: '^─+$' },
  { begin: String.raw`^(?=\s*<)`, end: '(?!)', patterns: xmlPatterns([]) },
  { begin: String.raw`^(?=\s*[{\[])`, end: '(?!)', patterns: jsonPatterns([]) },
  { begin: String.raw`\S`, end: '(?!)' },
];

/** VS Code types over a character only if some pair of single characters closes with it. */
const NEVER_TYPED = '\ue000';

/** `{` brings its `}`, and then `%` its `%`. With `%}` as the closer, `{% if a %}` would end in `%}%}`. */
function configuration(marks) {
  return {
    comments: { blockComment: ['{% comment %}', '{% endcomment %}'] },
    brackets: [
      ['{', '}'],
      ['[', ']'],
      ['(', ')'],
    ],
    // Each branch of an `if` may open a bracket, and a delimiter should keep one colour.
    colorizedBracketPairs: [],
    autoClosingPairs: [
      { open: '{', close: '}' },
      ...marks.flatMap((mark) => [`{${mark}`, NEVER_TYPED].map((open) => ({ open, close: mark }))),
      { open: '[', close: ']' },
      { open: '(', close: ')' },
      { open: '"', close: '"', notIn: ['string', 'comment'] },
      { open: "'", close: "'", notIn: ['string', 'comment'] },
    ],
    autoCloseBefore: `}])%#,"'<> \n\t`,
    surroundingPairs: ['{}', '[]', '()', '""', "''"].map((pair) => [...pair]),
  };
}

const template = (output, patterns, marks) => ({
  grammar: { patterns, repository: liquidRules(output) },
  configuration: configuration(marks),
});

/** The grammar and the configuration of each language in the manifest, by its id. */
export const languages = {
  liquid: template(LIQUID_OUTPUT, [liquid], ['%']),
  'liquid-xml': template(LIQUID_OUTPUT, xmlPatterns([liquid]), ['%']),
  'liquid-json': template(LIQUID_OUTPUT, jsonPatterns([liquid]), ['%']),
  ntp: template(NTP_OUTPUT, jsonPatterns([liquid, placeholder]), ['%', '#']),
  'pipette-preview': { grammar: { patterns: previewPatterns } },
};
