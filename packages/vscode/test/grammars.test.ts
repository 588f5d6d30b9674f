import { readFixture } from '@liquid-pipette/fixtures';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { languages } from '../languages/languages.js';

const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm');
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(wasm)).then(() => oniguruma),
  loadGrammar: async (scopeName) => ({ scopeName, ...languages[scopeName].grammar }),
});

async function tokenize(language, text) {
  const grammar = await registry.loadGrammar(language);
  let state = textmate.INITIAL;
  const tokens = text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scope: scopes.length > 1 ? scopes.at(-1) : 'plain',
    }));
  });
  return { tokens, depth: state.depth };
}

const BEGIN = 'punctuation.section.embedded.begin';
const END = 'punctuation.section.embedded.end';
const VARIABLE = 'variable.other.readwrite';
const KEYWORD = 'keyword.control';
const KEY = 'support.type.property-name';

test.each([
  [
    'liquid',
    'a {{- b.c | d: e: 1.5, nil -}} f',
    {
      a: 'plain',
      '{{-': BEGIN,
      b: VARIABLE,
      c: 'variable.other.property',
      d: 'entity.name.function',
      e: 'variable.parameter',
      1.5: 'constant.numeric',
      nil: 'constant.language',
      '-}}': END,
      f: 'plain',
    },
  ],
  [
    'liquid',
    '{%-for größe in a-b-%}',
    { for: KEYWORD, größe: VARIABLE, in: KEYWORD, 'a-b': VARIABLE, '-%}': END },
  ],
  ['liquid', '{{ a|size-}} b', { size: 'entity.name.function', '-}}': END, b: 'plain' }],
  ['liquid', '{{ index | f: $env }}', { index: VARIABLE, $env: VARIABLE }],
  ['liquid', "{{ '}}' | f }} a", { "'}}'": 'string', f: 'entity.name.function', a: 'plain' }],
  ['liquid', "{{ 'open }} a\nb", { a: 'plain', b: 'plain' }],
  ['liquid', '{{ a {% if b %} c', { if: KEYWORD, c: 'plain' }],
  ['liquid', '{% comment %}\n{{ a }}\n{% endcomment %} b', { '{{ a }}': 'comment', b: 'plain' }],
  ['liquid', '{% raw %}{{ a }}{% endraw %} b', { '{{ a }}': 'meta.raw', b: 'plain' }],
  [
    'liquid',
    "{% # it's {{ a }}\n# b %} c",
    { "# it's {{ a }}": 'comment', '# b': 'comment', c: 'plain' },
  ],
  [
    'liquid',
    '{% liquid echo a\n # b\n comment\n c\n endcomment\n assign d = 1 %} e',
    {
      echo: KEYWORD,
      a: VARIABLE,
      '# b': 'comment',
      c: 'comment',
      assign: KEYWORD,
      d: VARIABLE,
      e: 'plain',
    },
  ],
  [
    'liquid-xml',
    '<a b="c{{ d | f: "e" }}g" h="i"/>',
    {
      a: 'entity.name.tag',
      c: 'string',
      d: VARIABLE,
      '"e"': 'string.quoted.double.liquid',
      g: 'string.quoted.double.xml',
      h: 'entity.other.attribute-name',
    },
  ],
  [
    'liquid-xml',
    '<a {% if b > 1 %}c="d"{% endif %}>e &amp;',
    { b: VARIABLE, c: 'entity.other.attribute-name', e: 'plain', '&amp;': 'constant.character' },
  ],
  [
    'liquid-xml',
    '<{{ a }} b="c"> d < e',
    { a: VARIABLE, b: 'entity.other.attribute-name', 'd < e': 'plain' },
  ],
  [
    'liquid-xml',
    '<!-- a {{ b }} --><![CDATA[ <c> {{ d }} ]]>',
    { a: 'comment', b: VARIABLE, '<c>': 'string', d: VARIABLE },
  ],
  [
    'liquid-json',
    '{"a": "b{{ c["d"] }}\\n", "e{{ f["g"] }}": 1}',
    {
      a: KEY,
      b: 'string.quoted',
      c: VARIABLE,
      '\\n': 'constant.character',
      e: KEY,
      f: VARIABLE,
      1: 'constant.numeric',
    },
  ],
  [
    'liquid-json',
    '[{% if a %}{"b": {"c": true}},{% endif %}]',
    { c: KEY, true: 'constant.language.json', '}},': 'plain' },
  ],
  [
    'ntp',
    '{"a": "{# b | f: \\"c\\" #}/{{d}}/{e}", "g": {#- h -#}}',
    {
      b: VARIABLE,
      '\\"c\\"': 'string.quoted.double.liquid',
      '{{d}}': 'entity.name.type',
      '{e}': 'entity.name.type',
      g: KEY,
      h: VARIABLE,
      '-#}': END,
    },
  ],
  [
    'pipette-preview',
    '<a> "b"\n───\n\n<c>{{ d }}</c>',
    { '<a> "b"': 'meta.notes', c: 'entity.name.tag', '{{ d }}': 'plain' },
  ],
  ['pipette-preview', 'a\n───\n{\n"b": 1}', { b: KEY }],
  ['pipette-preview', 'a\n───\nb\n<c>', { '<c>': 'plain' }],
])('%s: %j', async (language, text, expected) => {
  const { tokens } = await tokenize(language, text);
  const found = Object.entries(expected).map(([word, scope]) => [
    word,
    tokens.find((token) => token.text === word)?.scope.slice(0, scope.length),
  ]);
  expect(Object.fromEntries(found)).toEqual(expected);
});

test.each([
  ['liquid', 'deliverable.name.liquid'],
  ['liquid-xml', 'episode.adi.xml.liquid'],
  ['liquid-json', 'manifest.json.liquid'],
  ['ntp', 'clips.ntp.json'],
  ['ntp', 'transcode.ntp.json'],
])('%s: every statement of %s is found, and nothing is left open', async (language, name) => {
  const text = readFixture(`examples/${name}`);
  const { tokens, depth } = await tokenize(language, text);
  const statements = text.match(language === 'ntp' ? /\{[%#]/g : /\{[%{]/g).length;
  const count = (wanted) => tokens.filter(({ scope }) => scope.startsWith(wanted)).length;
  expect([count(BEGIN), count(END), depth]).toEqual([statements, statements, 1]);
});
