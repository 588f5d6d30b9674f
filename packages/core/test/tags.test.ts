import fc from 'fast-check';
import { createRequire } from 'node:module';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import {
  analyzeSync,
  defineTag,
  parseArgs,
  PipetteError,
  render,
  renderSync,
} from '../src/index.js';

const liquid = new Liquid();
liquid.registerTag(
  'show',
  defineTag({ render: ({ positional, keywords }) => JSON.stringify([positional, keywords]) }),
);
liquid.registerTag(
  'price',
  defineTag({
    positional: z.tuple([z.object({ cents: z.number() })]),
    keywords: z.object({ unit: z.string().default('€') }),
    reads([item], { unit }) {
      item?.get('cents').read('presence');
      unit?.read('presence');
    },
    render: ({ positional: [item], keywords }) => `${keywords.unit}${item.cents / 100}`,
  }),
);
liquid.registerTag(
  'bold',
  defineTag({ block: true, render: ({ content }) => `<b>${content}</b>` }),
);
liquid.registerTag(
  'each',
  defineTag({
    block: { binds: ['it'] },
    *render({ positional, body }) {
      let text = '';
      for (const it of positional) text += yield body({ it });
      return text;
    },
  }),
);
liquid.registerTag('later', defineTag({ render: async () => 'done' }));
const data = { a: { 'b c': 1, cents: 250, note: 'x' }, amp: '&' };

test.each([
  [`{% show a['b c'] "x", (1..2) k=nil j: a.cents, %}`, '[[1,"x",[1,2]],{"k":null,"j":250}]'],
  ["{% price a %} {% price a unit='$' %}", '€2.5 $2.5'],
  ['{% bold %}{{ a.note }}{% endbold %}{% each 1 2 %}{{ it }}{% endeach %}', '<b>x</b>12'],
])('%s renders sync and async, here and in stock LiquidJS', async (template, output) => {
  const outputs = [
    renderSync(template, { liquid, data }).output,
    (await render(template, { liquid, data })).output,
  ];
  expect([...outputs, liquid.parseAndRenderSync(template, data)]).toEqual([output, output, output]);
});

test('arguments are located references, and `reads` narrows them', () => {
  const { references, needs, gaps } = analyzeSync(
    '{% price a unit: u %}{% each b %}{{ it.x }}{% endeach %}',
    { liquid },
  );
  expect(references.slice(0, 2).map(({ text, location }) => [text, location.column])).toEqual([
    ['a', 10],
    ['u', 18],
  ]);
  expect([needs.map(({ path }) => path), gaps]).toEqual([['a.cents', 'u', 'b'], []]);
});

test('data is escaped once in XML', () => {
  const { output } = renderSync('{% bold %}{{ amp }}{% price a unit=amp %}{% endbold %}', {
    liquid,
    data,
    file: 't.xml',
  });
  expect(output).toBe('<b>&amp;&amp;2.5</b>');
});

test.each([
  ['{% price a unit=5 %}', /:1:17: The tag "price" cannot take "unit".*expected string/],
  ['{% price amp %}', /:1:10: .*argument 1/],
  ['{% show a | b %}', /:1:11: Expected an argument/],
  ['{% bold %}', /not closed/],
  ['{% later %}', /promise was met/],
])('%s is an error', (template, message) => {
  expect(() => renderSync(template, { liquid, data })).toThrow(message);
});

describe('parseArgs', () => {
  // The package remembers the last evaluator that it was given, so one is always passed.
  const original = createRequire(import.meta.url)('liquid-args');
  const value = fc.constantFrom(
    'foo',
    'a.b',
    'a[0]',
    'a-b_c',
    '42',
    '1.5',
    '-3',
    '"x y"',
    "'x, y=z'",
    '"5\' 7\\""',
    'true',
    '""',
  );
  const gap = fc.constantFrom(' ', ', ', ',', '\n ');
  const texts = fc
    .tuple(
      fc.array(value, { maxLength: 3 }),
      fc.array(fc.tuple(fc.constantFrom('k', 'age', 'a-b'), value), { maxLength: 3 }),
      gap,
    )
    .map(([positional, named, between]) =>
      [...positional, ...named.map((pair) => pair.join('='))].join(between),
    );
  const runs = { seed: 1, numRuns: Number(process.env.RUNS ?? 500) };

  test('agrees with liquid-args, raw and with either kind of evaluator', async () => {
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        expect(parseArgs(text)).toEqual(original(text, (raw) => raw));
        expect(parseArgs(text, (raw) => raw.length)).toEqual(original(text, (raw) => raw.length));
        const [ours, theirs] = [parseArgs, original].map((parse) =>
          parse(text, async (raw) => `<${raw}>`),
        );
        expect(ours.every((one) => one instanceof Promise)).toBe(true);
        expect(await Promise.all(ours)).toEqual(await Promise.all(theirs));
      }),
      runs,
    );
  });

  test('accepts a bracket path that liquid-args rejects', () => {
    expect(() => original("a['b c']")).toThrow();
    expect(parseArgs("a['b c']")).toEqual(["a['b c']"]);
  });

  test('gives a list or a plain error for any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...`ab1 ,=:'"\\[]().|-\n`) }), (text) => {
        let result;
        try {
          result = parseArgs(text);
        } catch (error) {
          result = error;
        }
        expect(Array.isArray(result) || result instanceof PipetteError).toBe(true);
      }),
      runs,
    );
  });
});
