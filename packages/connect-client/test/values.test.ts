import { compile, render } from '@liquid-pipette/core';
import { readCatalog, startStandIn } from '@liquid-pipette/fixtures/stand-in';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { catalogRecords, metadataKind, parseCatalog } from '../src/index.js';
import { connect } from '../src/live.js';

const kind = metadataKind();
const fromJson = (catalog) => parseCatalog(JSON.stringify({ version: 1, ...catalog }), 'c.json');
const renderFrom = (records, template, title = 't') =>
  render(template, { kind, file: 't.txt', source: records.source({ title }) });

async function withApi(catalog, use, schema) {
  const { env, url, close } = await startStandIn({ catalog });
  const { CONNECT_ORGANIZATION: organization, CONNECT_KEY_ID: keyId, CONNECT_SECRET: secret } = env;
  try {
    return await use(connect({ url, organization, keyId, secret, schema }));
  } finally {
    await close();
  }
}

async function snapshotOf(records, template, title = 't') {
  const { selection } = await compile(template, { kind });
  return catalogRecords(await fromJson(await records.snapshot([{ title, selection }])));
}

/** What a catalog, the API and a snapshot of each give, which must be the same. */
async function fromEverySource(catalog, template, title, schema) {
  const local = catalogRecords(await fromJson(catalog));
  const [first, ...others] = await withApi(
    catalog,
    async (api) => {
      const snapshots = [
        await snapshotOf(local, template, title),
        await snapshotOf(api, template, title),
      ];
      const outcome = (records) =>
        renderFrom(records, template, title).then(
          ({ output, warnings }) => [output, ...warnings.map(({ rule }) => rule)],
          (error) => error.diagnostics.map(({ rule }) => rule),
        );
      return Promise.all([local, api, ...snapshots].map(outcome));
    },
    schema,
  );
  for (const other of others) expect(other).toEqual(first);
  return first;
}

const holding = (type, V) => ({
  attributes: { V: { type }, Other: { type: 'String' } },
  titles: [{ id: 't', attributes: { global: { V, Other: 'fine' } } }],
});
const V = 'entity.attributes.global.V';

test.each([
  ['Boolean', 'False', `{% if ${V} %}yes{% else %}no{% endif %}`, 'no'],
  ['Date', '20250403', `{{ ${V} | date: '%F' }}`, '2025-04-03'],
  ['Number', '1.5', `{{ ${V} | json }}`, '1.5'],
  ['Number', '9007199254740993', `{{ ${V} }}`, '9007199254740993'],
  ['String', 1984, `{{ ${V} | json }}`, '"1984"'],
  ['Array', '["a"]', `{{ ${V}[0] }}`, 'a'],
  ['UIComponent', { a: 'b' }, `{{ ${V}.a }}`, 'b'],
])('the %s %j is read rightly from every source', async (type, value, template, output) => {
  expect(await fromEverySource(holding(type, value), template)).toEqual([output]);
});

test.each([
  ['Date', '2025-02-30'],
  ['Date', '03/04/2025'],
  ['Number', '1,5'],
  ['Boolean', 'maybe'],
])('the %s %j is an error wherever it is read', async (type, value) => {
  const catalog = holding(type, value);
  await expect(fromJson(catalog)).rejects.toThrow(/^c.json:1:\d+: .*global.V: this is a/);
  await withApi(catalog, async (api) => {
    const message = `"V" in locale "global" on title "t": "${value}"`;
    await expect(renderFrom(api, `\n{{ ${V} }}`)).rejects.toThrow(/^t.txt:2:4: /);
    await expect(renderFrom(api, '{{ entity.attributes | json }}')).rejects.toThrow(message);
    await expect(snapshotOf(api, `{{ ${V} }}`)).rejects.toThrow(message);
    const other = '{{ entity.attributes.global.Other }}';
    expect((await renderFrom(await snapshotOf(api, other), other)).output).toBe('fine');
  });
});

test('an integer from the API that may have been rounded is not printed', async () => {
  const rendering = withApi(holding('Number', 2 ** 53 + 2), (api) => renderFrom(api, `{{ ${V} }}`));
  await expect(rendering).rejects.toThrow('too long for a number');
});

test('a catalog gives its warnings, and keeps digits', async () => {
  const text = `{"version": 1, "attributes": {"V": {"type": "String"}}, "titles": [
    {"id": 9007199254740993, "name": "a", "name": "b", "attributes": {"global": {"V": 1.10}}}]}`;
  const rules = [];
  const { titles } = await parseCatalog(text, 'c.json', {
    onWarning: ({ rule }) => rules.push(rule),
  });
  expect(titles).toEqual([
    { id: '9007199254740993', name: 'b', attributes: { global: { V: '1.10' } } },
  ]);
  expect(rules).toEqual(['repeated-key', 'big-integer']);
});

test.each(['03/04/2025', 'Season 2', '2025', '2025-02-30'])(
  '"date" does not guess at %s',
  async (text) => {
    for (const filter of [
      "date: '%F'",
      "date: '%F', 'Asia/Tokyo'",
      'date_to_xmlschema',
      'date_to_string',
    ]) {
      const records = catalogRecords(await fromJson(holding('String', text)));
      const { output, warnings } = await renderFrom(records, `{{ ${V} | ${filter} }}`);
      expect([output, ...warnings.map(({ rule }) => rule)]).toEqual([text, 'unclear-date']);
    }
  },
);

describe('entity types', () => {
  const title = (id, entityTypeId, value) => ({
    id,
    entityTypeId,
    attributes: { global: { V: value } },
  });
  const catalog = {
    entityTypes: {
      film: { attributes: { V: { type: 'Date', required: true } } },
      episode: { attributes: { V: { type: 'String' } } },
      promo: { attributes: { V: { type: 'Reference' } } },
    },
    titles: [
      title('film', 'film', '2025-04-03'),
      title('episode', 'episode', '2025-04-03'),
      title('promo', 'promo', 'film'),
      title('empty film', 'film'),
      title('empty episode', 'episode'),
      title('series', 'series'),
    ],
  };

  test.each([
    ['film', ['2025-04-03T00:00:00.000Z']],
    ['episode', ['2025-04-03']],
    ['empty film', ['required-attribute']],
    ['empty episode', ['', 'empty-attribute']],
    ['series', ['', 'empty-attribute']],
  ])('%s has its own definition', async (id, expected) => {
    expect(await fromEverySource(catalog, `{{ ${V} }}`, id)).toEqual(expected);
  });

  test('a link leads to a title of another type', async () => {
    const template = `{{ ${V}.attributes.global.V }}`;
    expect(await fromEverySource(catalog, template, 'promo')).toEqual(['2025-04-03T00:00:00.000Z']);
  });

  test('where titles do not say their type, their values do', async () => {
    const rendered = await withApi(catalog, (api) => renderFrom(api, `{{ ${V} }}`, 'film'), {
      'Title.entityTypeId': null,
    });
    expect(rendered.output).toBe('2025-04-03T00:00:00.000Z');
  });

  test('where definitions do not say theirs, a dispute is an error', async () => {
    const rendering = withApi(catalog, (api) => renderFrom(api, `{{ ${V} }}`, 'episode'), {
      'Attribute.entityTypeId': null,
    });
    await expect(rendering).rejects.toThrow('defined twice');
  });
});

describe('parent types', () => {
  const WITH_PARENTS = { 'EntityType.parentId': 'parentId' };
  const title = (id, entityTypeId, V) => ({ id, entityTypeId, attributes: { global: { V } } });
  const catalog = {
    attributes: { V: { type: 'Number' } },
    entityTypes: {
      pilot: { parent: 'episode' },
      episode: { parent: 'video', attributes: { Other: { type: 'String' } } },
      video: { attributes: { V: { type: 'Date', required: true } } },
      promo: { parent: 'video', attributes: { V: { type: 'String' } } },
      teaser: { parent: 'promo' },
    },
    titles: [
      title('pilot', 'pilot', '2025-04-03'),
      title('empty pilot', 'pilot'),
      title('teaser', 'teaser', '2025-04-03'),
      title('empty teaser', 'teaser'),
    ],
  };

  test.each([
    ['pilot', ['2025-04-03T00:00:00.000Z']],
    ['empty pilot', ['required-attribute']],
    ['teaser', ['2025-04-03']],
    ['empty teaser', ['', 'empty-attribute']],
  ])('%s has the definition of its nearest ancestor', async (id, expected) => {
    expect(await fromEverySource(catalog, `{{ ${V} }}`, id, WITH_PARENTS)).toEqual(expected);
  });

  test.each([undefined, { ...WITH_PARENTS, 'Query.entityTypes': null }])(
    'with the schema map %j, the API is not asked for them',
    async (schema) => {
      const { warnings } = await withApi(
        catalog,
        (api) => renderFrom(api, `{{ ${V} }}`, 'empty pilot'),
        schema,
      );
      expect(warnings).toMatchObject([{ rule: 'empty-attribute' }]);
    },
  );

  test.each([
    ['{ a: { parent: vidoe }, video: {} }', /no entity type "vidoe".*Did you mean "video"/],
    ['{ a: { parent: { id: b } } }', /Give its id/],
    ['{ a: { parent: a } }', /its own ancestor/],
    ['{ a: { parentId: b }, b: { note: x } }', /Did you mean "parent"/],
    ['{ a: { atributes: {} } }', /Did you mean "attributes"/],
    ['{ a: { parent: 010 }, "010": {} }', undefined],
  ])('the entity types %s open, with the warning %s', async (entityTypes, message) => {
    const warnings = [];
    const text = `version: 1\ntitles: [{ id: t, entityTypeId: a, attributes: { global: { V: 1 } } }]\nentityTypes: ${entityTypes}`;
    await parseCatalog(text, 'c.yaml', { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject(
      message ? [{ message: expect.stringMatching(message), location: { line: 3 } }] : [],
    );
  });
});

test.each([
  ['tag-2', ['tag-2 art.jpg']],
  ['Key Art', ['Key Art art.jpg']],
  ['tag-9', ['tag-9 ', 'missing-link', 'blank-output']],
])('a Tag attribute that holds %s', async (held, expected) => {
  const files = [
    { id: 'a', titleId: 't', filename: 'a.mov', tags: ['Feature'] },
    {
      id: 'b',
      titleId: 't',
      filename: 'art.jpg',
      tags: ['Still', 'Key Art'],
      tagIds: ['tag-1', 'tag-2'],
    },
  ];
  const template = `{{ ${V} }} {{ ${V}.filename }}`;
  expect(await fromEverySource({ ...holding('Tag', held), files }, template)).toEqual(expected);
});

test('the same titles give the same bytes from JSON, YAML and the stand-in', async () => {
  // Each is a value, and a way to write it in YAML.
  const bare = (value) => [value, String(value)];
  const text = fc.oneof(
    fc.stringMatching(/^0{0,2}[1-9][0-9]{0,20}(\.[0-9]0)?$/).map(bare),
    fc
      .constantFrom('true', 'False', 'no', '1e3', '0x1F', '.inf', '01:00:00', '2025-04-03')
      .map(bare),
    fc.string({ unit: 'grapheme' }).map((value) => [value, JSON.stringify(value)]),
  );
  const written = fc.record({
    String: text,
    Number: fc.oneof(
      fc.integer().map((cents) => [cents / 100, (cents / 100).toFixed(2)]),
      fc.maxSafeNat().map((number) => [number, `0${number}`]),
    ),
    Boolean: fc.constantFrom([true, 'True'], [false, '"FALSE"'], [false, 'no'], [true, '1']),
    Date: fc
      .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10))
      .chain((day) => fc.constantFrom(bare(day), [day, day.replaceAll('-', '')])),
    Array: fc.array(fc.oneof(fc.nat(), fc.string())).map((list) => [list, JSON.stringify(list)]),
  });
  const template = '{{ entity.houseId | json }} {{ entity.attributes | json }}';

  const check = async (houseId, values) => {
    const entries = Object.entries(values);
    const attributes = Object.fromEntries(entries.map(([type]) => [type, { type }]));
    const global = Object.fromEntries(entries.map(([type, [value]]) => [type, value]));
    const json = JSON.stringify({
      version: 1,
      attributes,
      titles: [{ id: 't', houseId: houseId[0], attributes: { global } }],
    });
    const yaml = [
      `version: 1\nattributes: ${JSON.stringify(attributes)}\ntitles:\n- id: t\n  houseId: ${houseId[1]}`,
      '  attributes:\n    global:',
      ...entries.map(([type, [, form]]) => `      ${type}: ${form}`),
    ].join('\n');
    const printed = { global: { ...global, Date: new Date(global.Date) } };
    const expected = `${JSON.stringify(houseId[0])} ${JSON.stringify(printed)}`;

    const largeYaml = `${yaml}\n#${' '.repeat(250_000)}`;
    for (const [content, file] of [
      [json, 'c.json'],
      [yaml, 'c.yaml'],
      [largeYaml, 'c.yaml'],
    ]) {
      const local = await renderFrom(catalogRecords(await parseCatalog(content, file)), template);
      const served = await withApi(readCatalog(content, file), (api) => renderFrom(api, template));
      expect([local.output, served.output]).toEqual([expected, expected]);
    }
  };
  await fc.assert(fc.asyncProperty(text, written, check), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 6),
  });
}, 60_000);
