import { describe, expect, test } from 'vitest';
import { startEditor } from './support.js';

const FILES = {
  'a.liquid': '{% assign g = entity.parent.attributes.global %}\n{{ g.Rating }}{{ g.Year }}',
  'sub/b.xml': "<a>{{ entity.attributes['en_US']['Rating'] }}{{ entity.name }}</a>",
  'c.liquid': '{{ entity.attributes.global[entity.slug] }}{{ entity.parent.name }}',
  'mail.liquid': "{% render 'row.liquid', item: order.items[0] %}{{ order.items | map: 'sku' }}",
  'row.liquid': '{{ item.sku }}{{ item.qty }}',
  'data.json': '{ "Rating": 1 }',
};
const RATINGS = [
  'a.liquid g.Rating',
  "sub/b.xml entity.attributes['en_US']['Rating']",
  'c.liquid entity.attributes.global[entity.slug]',
];

describe.each([false, true])('when the client serves the files: %s', (servesFiles) => {
  test.each([
    ['an attribute', 'a.liquid', FILES['a.liquid'].replace('Rat', 'Rat¦'), RATINGS],
    ['one in brackets', 'sub/b.xml', FILES['sub/b.xml'].replace('Rat', 'R¦at'), RATINGS],
    [
      'a path',
      'c.liquid',
      '{{ entity.na¦me }}{% if',
      ['c.liquid entity.name', 'sub/b.xml entity.name'],
    ],
    [
      'what a partial is given',
      'row.liquid',
      '{{ item.s¦ku }}',
      ['mail.liquid sku', 'row.liquid item.sku'],
    ],
    [
      'a variable that is no data',
      'c.liquid',
      '{% assign n¦ = 1 %}{{ n | plus: m }}',
      ['c.liquid n', 'c.liquid n'],
    ],
    ['a filter', 'c.liquid', '{{ entity.name | up¦case }}', []],
  ])('finds the references of %s', async (_what, file, marked, expected) => {
    const editor = await startEditor(FILES, { servesFiles });
    const found = await editor.at('references', file, marked, {
      context: { includeDeclaration: true },
    });
    const shown = found.map(({ uri, range }) => {
      const name = uri.replace('file:///root/', '');
      return `${name} ${editor.textIn(name, range)}`;
    });
    expect(shown).toEqual(expected);
  });
});
