import { describe, expect, it } from 'vitest';
import { colourSpans } from '../src/colours/colourSpans.js';

function coloured(text, format, types, syntax = {}) {
  return colourSpans(text, format, syntax)
    .filter(({ type }) => types.includes(type))
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, type }) => `${type} ${text.slice(start, end)}`);
}

describe('colours', () => {
  const ofFormat = ['markup', 'attribute', 'value', 'note', 'liquid', 'placeholder'];

  it('keep to XML around Liquid that holds quotes and brackets', () => {
    expect(coloured('<a b="x{{ "<" }}y"{% if c > 1 %} d=""/><!-- e -->', 'xml', ofFormat)).toEqual([
      'markup <a',
      'attribute b',
      'value "x',
      'liquid {{ "<" }}',
      'value y"',
      'liquid {% if c > 1 %}',
      'attribute d',
      'value ""',
      'markup />',
      'note <!-- e -->',
    ]);
  });

  it("tell NTP's outputs from Hybrik's placeholders", () => {
    const syntax = { output: ['{#', '#}'], hasPlaceholders: true };
    expect(
      coloured(
        '{"a": "{# b #}/{{c}}", "d": 1}',
        'json',
        ['markup', 'variable', 'placeholder'],
        syntax,
      ),
    ).toEqual(['markup "a"', 'variable b', 'placeholder {{c}}', 'markup "d"']);
  });

  it("find a table's header after the tags before it", () => {
    expect(
      coloured('{% assign a = 1 %}\nA,B\n"x,y",{{ a }}', 'csv', ['markup', 'value', 'attribute']),
    ).toEqual(['markup A,B', 'value "x,y"', 'attribute ,']);
  });
});
