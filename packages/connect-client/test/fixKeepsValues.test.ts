import { fix, renderSync } from '@liquid-pipette/core';
import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { metadataKind } from '../src/index.js';

const kind = metadataKind();
// These report a value that is delivered wrongly, so their fixes are meant to change it.
const severities = { 'double-escape': 'off', 'escape-in-cdata': 'off' };
const stock = new Liquid();
const WORDS = ['a', 'b ', '1', '.', '&', '<', '"', "'", '\\', ',', '&amp;', '."'];
const text = fc.array(fc.constantFrom(...WORDS), { maxLength: 3 }).map((words) => words.join(''));
const entity = fc.record({
  name: text,
  attributes: fc.record({
    global: fc.record({ L: fc.array(text, { maxLength: 2 }), N: fc.oneof(fc.nat(9), text) }),
  }),
});

const heads = [
  'entity.name',
  'entity.attributes.global.N',
  'entity.attributes.global.L',
  'n',
  'c',
  'm',
];
const filters = [
  'upcase',
  'strip',
  'first',
  'escape',
  'json',
  'newline_to_br',
  "default: 'Q&amp;A'",
  "default: 'x'",
  "append: ' & co'",
  "append: '&#169;'",
  'append: m',
  "prepend: '<b/>'",
  "replace: '&', '&amp;'",
  "replace: '<', '&lt;'",
  "replace: '\\\\', '\\\\\\\\'",
  `replace: '"', '\\\\"'`,
  `replace: '"', '""'`,
  `remove: '"'`,
  "join: ', '",
  "join: ','",
  `join: '","'`,
  "join: '</v><v>'",
  'join: m',
  "split: ',' | last",
];
const output = fc
  .tuple(fc.constantFrom(...heads), fc.array(fc.constantFrom(...filters), { maxLength: 2 }))
  .map(([head, chosen]) => `{{ ${[head, ...chosen].join(' | ')} }}`);
const PRELUDE =
  "{% assign n = entity.name %}{% assign m = '&#38;' %}{% capture c %}x{{ entity.name }}{% endcapture %}";

function readXml(document) {
  const events = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => events.push(name, { ...attributes }));
  for (const event of ['text', 'cdata']) parser.on(event, (part) => events.push([part]));
  parser.write(document).close();
  return events;
}

test.each([
  [
    't.xml',
    ['<v>@</v>', '<v a="@"/>', '<v>x @ @</v>', '<v><![CDATA[@]]></v>'],
    (slots) => `<r>${slots.join('')}</r>`,
    readXml,
  ],
  [
    't.json',
    ['"@"', '"x @"', '"@@"', '@', '{"@":1}'],
    (slots) => `[${slots.join(', ')}]`,
    JSON.parse,
  ],
  ['t.csv', ['@', '"@"', 'x @', '@ x'], (slots) => `0,${slots.join(',')}\n`, parseCsv],
])('in %s, a fix changes no value that was delivered rightly', (file, frames, document, read) => {
  const slot = fc
    .tuple(fc.constantFrom(...frames), output, output)
    .map(([frame, ...outputs]) => frame.replace(/@/g, () => outputs.pop()));
  const counts = { kept: 0, repaired: 0 };
  const valuesOf = (print) => {
    try {
      return read(print());
    } catch {
      return undefined;
    }
  };
  const property = fc.property(
    fc.array(slot, { minLength: 1, maxLength: 2 }),
    fc.array(entity, { minLength: 4, maxLength: 4 }),
    (slots, entities) => {
      const template = PRELUDE + document(slots);
      const fixed = fix(template, { kind, file, severities }).output;
      for (const data of fixed === template ? [] : entities.map((one) => ({ entity: one }))) {
        const [ours, oursFixed] = [template, fixed].map((one) =>
          valuesOf(() => renderSync(one, { kind, file, data }).output),
        );
        const [hosted, hostedFixed] = [template, fixed].map((one) =>
          valuesOf(() => stock.parseAndRenderSync(one, data)),
        );
        const shown = JSON.stringify({ template, fixed, data });
        if (!ours) continue;
        expect(oursFixed, shown).toEqual(ours);
        const [wasRight, isRight] = [hosted, hostedFixed].map(
          (one) => JSON.stringify(one) === JSON.stringify(ours),
        );
        if (wasRight) expect(hostedFixed, shown).toEqual(ours);
        if (isRight) counts[wasRight ? 'kept' : 'repaired']++;
      }
    },
  );
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 120),
  });
  expect(Math.min(counts.kept, counts.repaired)).toBeGreaterThan(10);
});
