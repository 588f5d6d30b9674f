import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { parseFragment } from 'parse5';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { compileSync } from '../src/index.js';
import { settings } from './assertSound.js';

// Each slot is a piece of template, with the values that a reader must get from it.

const WORDS = [
  'a',
  'Bé',
  '😀',
  ' ',
  ' ',
  '1',
  'n',
  'amp;',
  '&amp;',
  '&',
  '<',
  '>',
  '<b>',
  '</v>',
  '"',
  "'",
  ']]>',
  ']',
  '\\',
  '\n',
  '\r\n',
  '\t',
  ',',
  ';',
  '|',
  '","',
  '=',
];
const text = fc
  .oneof(
    fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }),
    fc.array(fc.constantFrom('a', ' ', "'", '>', '1'), { maxLength: 3 }),
  )
  .map((words) => words.join(''));
const datasets = fc.array(
  fc.record({ v: text, w: text, l: fc.array(text, { minLength: 1, maxLength: 3 }) }),
  { minLength: 3, maxLength: 3 },
);

/** Ways to print one value that has no markup in it. */
const PLAIN = [
  ['{{ v }}', ({ v }) => v],
  ['{{ v }}{{ w }}', ({ v, w }) => v + w],
  ['x {{ v | upcase }}', ({ v }) => `x ${v.toUpperCase()}`],
  ['{{ v | append: w }}', ({ v, w }) => v + w],
  ["{{ v | append: ' & co' }}", ({ v }) => `${v} & co`],
  ["{{ v | append: ' <3' | strip }}", ({ v }) => `${v} <3`.trim()],
  ["{{ v | replace: 'a', w }}", ({ v, w }) => v.split('a').join(w)],
  ["{{ l | join: ' & ' }}", ({ l }) => l.join(' & ')],
  ["{{ l | reverse | join: ', ' | prepend: 'x' }}", ({ l }) => `x${l.toReversed().join(', ')}`],
  ["{{ none | default: '<none>' }}", () => '<none>', 'html'],
  ["{{ none | default: 'a 5\" disc' }}", () => 'a 5" disc'],
  ['{% capture c %}x{{ v }}{% endcapture %}{{ c | slice: 1, 99 }}', ({ v }) => v],
  ["{% assign a = v | append: 'x' %}{% include 'print', p: a %}", ({ v }) => `${v}x`],
  ["{% for i in l %}{% render 'print', p: i %}{% endfor %}", ({ l }) => l.join('')],
  ['{% cycle v %}', ({ v }) => v],
];
const XML_BY_HAND = [
  ['{{ v | escape }}', ({ v }) => v],
  ["{{ v | replace: '&', '&amp;' }}", ({ v }) => v],
  [
    "{{ v | replace: '&', '&amp;' | replace: '<', '&lt;' | replace: '\"', '&quot;' }}",
    ({ v }) => v,
  ],
  ["{{ v | append: '&#169;' | prepend: 'Q&amp;A' }}", ({ v }) => `Q&A${v}©`],
  ["{{ v | default: 'Q&amp;A' }}", ({ v }) => v || 'Q&A'],
  ['{{ v | escape | append: w }}', ({ v, w }) => v + w],
];
const one =
  (before, after) =>
  ([code, value, unless]) => [before + code + after, (data) => [value(data)], unless];
const all = ({ l }) => l;

const MARKUP_SLOTS = [
  ...[...PLAIN, ...XML_BY_HAND].flatMap((way) => [
    one('<v>', '</v>')(way),
    one('<x a="', '"></x>')(way),
    one("<x a='", "'></x>")(way),
  ]),
  ["<v>{{ l | join: '</v><v>' }}</v>", all],
  ["{% assign s = '</v>\n<v>' %}<v>{{ l | join: s }}</v>", all],
  ['<x a="{{ l | join: \'"></x><x a="\' }}"></x>', all],
  ["{{ '<v>' | append: v | append: '</v>' }}", ({ v }) => [v]],
  [
    "{% capture c %}<v>{{ v }}</v>~<v>{{ w }}</v>{% endcapture %}{% assign ps = c | split: '~' | reverse %}{% for p in ps %}{% render 'print', p: p %}{% endfor %}",
    ({ v, w }) => [w, v],
  ],
];

const FORMATS = {
  xml: {
    slots: [
      ...MARKUP_SLOTS,
      ...PLAIN.map(one('<v><![CDATA[', ']]></v>')),
      ["<v><![CDATA[{{ v | replace: ']]>', ']]]]><![CDATA[>' }}]]></v>", ({ v }) => [v]],
    ],
    document: (slots) => `<r>${slots.join('')}</r>`,
    read(output) {
      const values = [];
      let inValue = false;
      const parser = new SaxesParser();
      parser.on('opentag', ({ name, attributes }) => {
        inValue = name === 'v';
        if (name !== 'r') values.push(name === 'v' ? '' : attributes.a);
      });
      parser.on('closetag', () => (inValue = false));
      for (const event of ['text', 'cdata'])
        parser.on(event, (part) => inValue && values.push(values.pop() + part));
      parser.write(output).close();
      return values;
    },
  },
  html: {
    slots: [...MARKUP_SLOTS, ['<x a=x{{ v }}></x>', ({ v }) => [`x${v}`]]],
    document: (slots) => slots.join(''),
    read: (output) =>
      parseFragment(output)
        .childNodes.filter(({ tagName }) => tagName)
        .map(({ tagName, attrs, childNodes }) =>
          tagName === 'x'
            ? attrs.map(({ value }) => value).join('\0')
            : childNodes.map(({ value = '\0' }) => value).join(''),
        ),
    // A parser forgives a bare sign, but it is not well-formed.
    isWellFormed: (output) =>
      !/&(?!(?:amp|lt|quot|#\d+);)|<(?!\/?[vx][ >])|=x[^ >]*["'=<&]/.test(output) &&
      !/a=x[^>]*>[^<]/.test(output),
  },
  json: {
    slots: [
      ...PLAIN.map(one('"', '"')),
      ['{{ v | json }}', ({ v }) => [v]],
      ["\"{{ v | replace: '\\\\', '\\\\\\\\' }}\"", ({ v }) => [v]],
      [
        "\"{{ v | replace: '\\\\', '\\\\\\\\' | replace: '\"', '\\\\\"' | replace: '\\n', '\\\\n' }}\"",
        ({ v }) => [v],
      ],
      [
        "\"{{ v | replace: '|', '\\\\' | append: '.' }}\"",
        ({ v }) => [`${v.replaceAll('|', '\\')}.`],
      ],
      ['"{{ l | join: \'","\' }}"', all],
      ['"{{ l | join: \'\\n\' }}"', ({ l }) => [l.join('\n')]],
      ["{{ v | prepend: '\"' | append: '\"' }}", ({ v }) => [v]],
      [
        '{% capture c %}{% for i in l %}"{{ i }}",{% endfor %}{% endcapture %}{{ c | remove_last: \',\' }}',
        all,
      ],
    ],
    document: (slots) => `[${slots.join(',')}]`,
    read: JSON.parse,
  },
  ...Object.fromEntries(
    [',', ';', '|', '\t'].map((delimiter) => [
      `${delimiter === '\t' ? 'tsv' : 'csv'} with ${JSON.stringify(delimiter)}`,
      {
        slots: [
          ...PLAIN.flatMap((way) => [one('', '')(way), one('"', '"')(way)]),
          ['"{{ v | replace: \'"\', \'""\' }}"', ({ v }) => [v]],
          [`{{ l | join: '${delimiter}' }}`, all],
          [`"{{ l | join: '"${delimiter}"' }}"`, all],
        ],
        document: (slots) => `{{ 0 }}${delimiter}${slots.join(delimiter)}${delimiter}0\r\n`,
        read: (output) =>
          parseCsv(output, {
            delimiter,
            record_delimiter: ['\r\n', '\n', '\r'],
            relax_column_count: true,
          }).flatMap((row, at) => (at ? ['\0'] : row.slice(1, -1))),
      },
    ]),
  ),
};

test.each(Object.entries(FORMATS))(
  'in %s every value reads back, and right bytes stay',
  { timeout: 0 },
  (name, format) => {
    const [escape] = name.split(' ');
    const liquid = new Liquid({ templates: { print: '{{ p }}' }, cache: true });
    const usable = format.slots.filter(([, , unless]) => unless !== escape);
    const counts = { same: 0, escaped: 0 };
    const property = fc.property(
      fc.array(fc.constantFrom(...usable), { minLength: 1, maxLength: 3 }),
      datasets,
      (slots, all) => {
        const template = format.document(slots.map(([code]) => code));
        const compiled = compileSync(template, { liquid, escape, escapeFormulas: false });
        for (const data of all) {
          const expected = slots.flatMap(([, values]) => values(data));
          const { output } = compiled.renderSync({ data });
          expect(format.read(output), JSON.stringify({ template, data, output })).toEqual(expected);

          const stock = liquid.parseAndRenderSync(template, data);
          const isRight =
            (format.isWellFormed?.(stock) ?? true) &&
            JSON.stringify(attempt(() => format.read(stock))) === JSON.stringify(expected);
          if (isRight) expect(output, template).toBe(stock);
          counts[isRight ? 'same' : 'escaped']++;
        }
      },
    );
    fc.assert(property, settings(200));
    expect(Math.min(counts.same, counts.escaped)).toBeGreaterThan(100);
  },
);

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
