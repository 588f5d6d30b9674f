import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { memoryFiles, Workspace } from '../src/index.js';

const oneOf = (...choices) => fc.constantFrom(...choices);
/** A text in which each `@` is one of the parts, in turn. */
const filled = (frames, ...parts) =>
  fc.tuple(frames, ...parts).map(([frame, ...texts]) => frame.replace(/@/g, () => texts.shift()));

const text = fc
  .array(oneOf('a', 'b ', '1', '&', '<', '"', "'", '\\', ',', '&amp;', '&eacute;', '<i>'), {
    maxLength: 3,
  })
  .map((words) => words.join(''));
const anything = fc.oneof(text, fc.array(text, { maxLength: 2 }), fc.nat(2), fc.boolean());
const entity = fc.record(
  {
    id: fc.constant('e'),
    name: text,
    houseId: text,
    attributes: fc.record({
      global: fc.record({ A: anything, B: anything }, { requiredKeys: [] }),
    }),
  },
  { requiredKeys: ['id', 'attributes'] },
);

const path = oneOf(
  'entity.name',
  'entity.houseId',
  'entity.attributes.global.A',
  'entity.attributes.global.B',
);
const name = oneOf('x', 'y');
const value = fc.oneof(
  { weight: 3, arbitrary: path },
  { weight: 3, arbitrary: name },
  oneOf('arg', 'Arg', "'n/a'", "'&amp;'", 'loop.index'),
  filled(oneOf('@.size', '@.first', '@.last'), fc.oneof(path, name)),
);
const filter = fc.oneof(
  oneOf(
    'upcase',
    'strip',
    'escape',
    'raw',
    'json',
    'strip_html',
    'first',
    "split: ','",
    "join: ', '",
  ),
  oneOf(
    "append: ' &amp; co'",
    "prepend: '<b/>'",
    "default: '&#169;'",
    "append: ' & co'",
    `replace: '"', '""'`,
  ),
  filled(oneOf('default: @', 'append: @'), fc.oneof(path, name, oneOf('arg', 'Arg'))),
);
const expression = fc
  .tuple(value, fc.oneof(fc.constant([]), fc.array(filter, { maxLength: 2 })))
  .map(([head, filters]) => [head, ...filters].join(' | '));
const condition = fc.oneof(value, filled(oneOf('@ == 0', '@ > 1', '@ < 1', "@ == 'a'"), value));

function bodyOf(depth, partials) {
  const inner = depth ? bodyOf(depth - 1, partials) : fc.constant('-');
  const call = oneOf(
    "{% include '@', Arg: y, loop: x %}",
    "{% include '@', arg: @, Arg: 'A', loop: y %}",
    "{% render '@', arg: @, Arg: x, loop: entity %}",
  );
  const statement = fc.oneof(
    { weight: 4, arbitrary: filled(oneOf('{{ @ }}'), expression) },
    { weight: 2, arbitrary: filled(oneOf('{% assign @ = @ %}'), name, expression) },
    { weight: 2, arbitrary: filled(oneOf('{% capture @ %}@{% endcapture %}'), name, inner) },
    filled(
      oneOf('{% if @ %}@{% else %}@{% endif %}', '{% if @ %}@{% endif %}'),
      condition,
      inner,
      inner,
    ),
    filled(oneOf('{% for y in @ %}@{% endfor %}'), fc.oneof(path, oneOf('(1..2)')), inner),
    { weight: partials.length, arbitrary: filled(call, oneOf(...partials, 'q'), value) },
  );
  return fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => all.join(''));
}

function readXml(document) {
  const events = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name: tag, attributes }) => events.push(tag, { ...attributes }));
  for (const event of ['text', 'cdata']) parser.on(event, (part) => events.push([part]));
  parser.write(document).close();
  return events;
}

const FORMATS = [
  ['xml', ['<v>@</v>', '<v a="@"/>', '<v><![CDATA[@]]></v>'], '<r>@@</r>', readXml],
  ['json', ['"@"', '"x @"', '@'], '[@, @]', JSON.parse],
  ['csv', ['@', '"@"', 'x @'], '0,@,@\n{%- if entity.name %}x{% endif %}', parseCsv],
];
const SETTINGS = { kind: 'metadata' };

/** As `check --fix` does it. */
async function fixAll(files) {
  const workspace = new Workspace(memoryFiles(files));
  const group = workspace.group(Object.keys(files), SETTINGS);
  const fixed = { ...files };
  for (const file of Object.keys(files).filter((one) => one.endsWith('.liquid'))) {
    fixed[file] = (await group.fix(await workspace.open(file, SETTINGS))).output;
    group.setText(file, fixed[file]);
  }
  return fixed;
}

async function readerOf(files, file, read, escape) {
  const compiled = await (
    await new Workspace(memoryFiles(files)).open(file, { ...SETTINGS, escape })
  ).compile();
  return (data) => {
    try {
      return JSON.stringify(read(compiled.renderSync({ data }).output));
    } catch {
      return undefined;
    }
  };
}

// These fixes are of faults that are there whatever the data, so they are meant to change the output.
const CONFIG = JSON.stringify({ rules: { 'malformed-xml': 'off', 'never-equal': 'off' } });

test.each(FORMATS)(
  'in %s, fixing templates and their partials changes no value',
  async (format, slots, frame, read) => {
    const slot = filled(oneOf(...slots), bodyOf(2, ['p', 'p']));
    // In a root, these names would be mistakes.
    const root = filled(oneOf(frame), slot, slot).map((one) =>
      one.replace(/(?<!, )\b(?:Arg|loop\.index)\b/g, 'x'),
    );
    const roots = [`a.${format}.liquid`, `b.${format}.liquid`];
    const folder = fc.record(
      {
        'p.liquid': bodyOf(1, ['q']),
        [roots[0]]: root,
        [roots[1]]: root,
        'q.liquid': bodyOf(1, []),
      },
      { requiredKeys: ['p.liquid', roots[0], 'q.liquid'], noNullPrototype: true },
    );
    const counts = { compared: 0, repaired: 0, partials: 0 };
    const property = fc.asyncProperty(
      folder,
      fc.array(entity, { minLength: 6, maxLength: 6 }),
      async (templates, entities) => {
        const files = { ...templates, 'pipette.config.json': CONFIG };
        const fixed = await fixAll(files);
        for (const file of roots.filter((one) => files[one])) {
          const [before, after, plainBefore, plainAfter] = await Promise.all(
            [undefined, 'none'].flatMap((escape) =>
              [files, fixed].map((one) => readerOf(one, file, read, escape)),
            ),
          );
          for (const data of entities.map((one) => ({ entity: one }))) {
            const right = before(data);
            if (!right) continue;
            const shown = JSON.stringify({ file, fixed, data }, null, 1);
            expect(after(data), shown).toBe(right);
            // It was right with no escaping of ours, as in the user's own LiquidJS.
            if (plainBefore(data) === right) expect(plainAfter(data), shown).toBe(right);
            else if (plainAfter(data) === right) counts.repaired++;
            counts.compared++;
          }
        }
        if (fixed['p.liquid'] !== files['p.liquid']) counts.partials++;
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.RUNS ?? 80),
    });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
  },
  600_000,
);
