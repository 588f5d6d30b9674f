import fc from 'fast-check';
import { defaultOptions, Tokenizer, TokenKind } from 'liquidjs';
import { expect, test } from 'vitest';
import { blocksAround, endTagOf } from './OpenBlocks.js';
import { asMeant, asParsed } from './recoveries.js';
import { scan } from './scan.js';

const written = (source, recovery) =>
  scan(source, {}, recovery).statements.map(({ start, end }) => source.slice(start, end));

test.each([
  ['{% assign a = "50%}" %}', ['{% assign a = "50%}'], ['{% assign a = "50%}" %}']],
  ['{{ a\n{{ b }}', ['{{ a\n{{ b }}'], ['{{ a', '{{ b }}']],
  ["{{ '}}' }}x", ["{{ '}}' }}"], ["{{ '}}' }}"]],
])('%j ends as LiquidJS reads it, or as it was meant', (source, parsed, meant) => {
  expect(written(source, asParsed)).toEqual(parsed);
  expect(written(source, asMeant)).toEqual(meant);
});

test.each([asParsed, asMeant])('comments may be nested', (recovery) => {
  const tags = '{% comment %}{% comment %}{% endcomment %}{{ a }}{% endcomment %}{{ b }}';
  expect(written(tags, recovery)).toEqual(['{% comment %}', '{% endcomment %}', '{{ b }}']);
  const lines = '{% liquid comment\ncomment\nendcomment\necho a\nendcomment\necho b %}';
  expect(written(lines, recovery).slice(1)).toEqual(['comment', 'endcomment', 'echo b']);
});

test('statements are where LiquidJS finds them', () => {
  const part = fc.constantFrom(
    ...[
      '{{ a }}',
      "{{- 'x }} y' | f: \"'\" -}}",
      '{%- if a == "b" -%}',
      "{% # it's %}",
      '{% x "%}" %}',
    ],
    ...['{% raw %}{{ a {% endraw %}', ' ', '\n', "'", '"', '}}', '%}', '{ ', 'é'],
  );
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const source = parts.join('');
      const tokens = new Tokenizer(source).readTopLevelTokens(defaultOptions);
      const code = tokens.filter(({ kind }) => kind !== TokenKind.HTML);
      expect(written(source, asParsed)).toEqual(code.map((token) => token.getText()));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('an end tag also ends what was left open inside its block', () => {
  const source =
    '{% form %}{% capture c %}{% if a %}{% endcapture %}{% endfor %}{{ x }}{% endform %}';
  const { statements } = scan(source, {}, asMeant);
  const around = (at) => blocksAround(statements, statements[at], []).map(({ tag }) => tag);
  expect(around(3)).toEqual(['form', 'capture', 'if']);
  expect(around(5)).toEqual(['form']);
  expect(endTagOf(statements, statements[1])).toBe(statements[3]);
});
