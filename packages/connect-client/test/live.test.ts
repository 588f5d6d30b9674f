import { compile, render } from '@liquid-pipette/core';
import { connectCases, seriesCatalog } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';
import { parse } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { catalogSource, metadataKind, parseCatalog } from '../src/index.js';
import { connect, diagnose, printQueries } from '../src/live.js';
import { reply, scripted } from './scripted.js';
import { catalogWith, renderTitle, sharedCatalog } from './support.js';

const kind = metadataKind();

async function serve(options) {
  const server = await startStandIn({ catalog: sharedCatalog, ...options });
  onTestFinished(() => server.close());
  const { env } = server;
  return {
    ...server,
    login: {
      url: server.url,
      organization: env.CONNECT_ORGANIZATION,
      keyId: env.CONNECT_KEY_ID,
      secret: env.CONNECT_SECRET,
    },
  };
}

const renderLive = async (template, options, resolve) =>
  (await render(template, { kind, source: connect(options).source({ title: 'ep-1', ...resolve }) }))
    .output;

const RENAMED = {
  Title: 'Work',
  title: 'work',
  id: 'uid',
  houseId: 'house',
  files: 'assets',
  customFields: 'meta',
  edges: 'rows',
  skip: 'offset',
  filename: 'label',
};
const OVERRIDES = {
  Title: 'Work',
  'Query.title': 'work',
  ...Object.fromEntries(
    ['Query.title(id)', 'Query.file(id)', 'Title.id', 'File.id', 'Value.id', 'Attribute.id'].map(
      (key) => [key, 'uid'],
    ),
  ),
  'Title.houseId': 'house',
  'Title.files': 'assets',
  'Title.attributes': 'meta',
  'File.attributes': 'meta',
  'File.filename': 'label',
  'File.customFields': null,
  'File.tags': 'fileDesignations.rows.node.name',
  'Connection.nodes': 'rows.node',
  'Connection(skip)': 'offset',
};

const templates = [
  ...connectCases()
    .filter(({ kind, output }) => kind === 'metadata' && output)
    .map(({ template }) => template),
  '{% for p in entity.tags %}{{ p[0] }}{{ p[1] | json }}{% endfor %}{{ entity.attributes | json }}',
  '{% assign p = entity %}{% for i in (1..99) %}{{ p.name }}{{ p.tags.size }}{% assign p = p.parent %}{% endfor %}',
];

test.each([
  ['the stand-in', {}, {}],
  ['a renamed schema', RENAMED, OVERRIDES],
])('%s and its snapshots give the bytes of the catalog', async (_name, rename, schema) => {
  const { login } = await serve({ rename, pageSize: 2 });
  for (const template of templates) {
    const compiled = await compile(template, { kind });
    const saved = await connect({ ...login, schema }).snapshot([
      { title: 'ep-1', selection: compiled.selection },
    ]);
    const offline = compiled.renderSync({
      source: catalogSource(await parseCatalog(JSON.stringify(saved)), { title: 'ep-1' }),
    });
    const { output } = renderTitle(template);
    expect([template, await renderLive(template, { ...login, schema }), offline.output]).toEqual([
      template,
      output,
      output,
    ]);
  }
});

test('a snapshot holds only what is needed', async () => {
  const { selection } = await compile(
    '{{ entity.attributes.en_US.Title }}{{ entity.tags.Trailer.size }}',
    { kind },
  );
  expect(await connect((await serve()).login).snapshot([{ title: 'ep-1', selection }])).toEqual({
    version: 1,
    attributes: { Title: { type: 'String', required: true } },
    snapshot: { covers: [{ titles: ['ep-1'], selection }] },
    titles: [{ id: 'ep-1', attributes: { en_US: { Title: 'Salt & Smoke' } } }],
    files: [{ id: 'trailer-1', size: 10485760, titleId: 'ep-1', tags: ['Trailer'] }],
  });
});

test('published fields work on a server with only those, by token too', async () => {
  const { login, token } = await serve({ publishedOnly: true });
  const options = { ...login, keyId: undefined, token };
  expect(
    await renderLive('{{ entity.name }} {{ entity.tags.Trailer.filename }}', options, {
      prefer: 'deliverable',
    }),
  ).toBe('Salt & Smoke HL101_trailer.v2.mp4');
  await expect(renderLive('{{ entity.houseId }}', options)).rejects.toThrow(
    /houseId.*pipette doctor/,
  );
});

test('roles decide between files with one tag', async () => {
  const catalog = catalogWith(({ files }) =>
    files.push({ id: 'out', titleId: 'ep-1', tags: ['Trailer'], role: 'deliverable', size: 7 }),
  );
  expect(
    await renderLive('{{ entity.tags.Trailer.size }}', (await serve({ catalog })).login, {
      prefer: 'deliverable',
    }),
  ).toBe('7');
});

test('requests grow with depth, and a broken title fails alone', async () => {
  const { login, stats } = await serve({ catalog: seriesCatalog(90), brokenTitles: ['ep-7'] });
  const connection = connect(login);
  const compiled = await compile(
    '{{ entity.attributes.en_US.Title }}{{ entity.tags.Feature.size }}{{ entity.parent.parent.name }}',
    { kind },
  );
  const results = await Promise.allSettled(
    Array.from({ length: 90 }, (_, at) =>
      compiled.render({ source: connection.source({ title: `ep-${at}` }) }),
    ),
  );
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    'Connect reported an error: Title ep-7 could not be read.',
  ]);
  expect(stats.requests).toBe(3);
});

test.each([
  ['\n{% include entity.name %}', {}, /:2:1: .*name comes from data.*too much/],
  ['\n\n{{ entity.parent | json }}', {}, /:3:1: .*too much/],
  ['{{ entity.name }}', { title: 'x" } #' }, /no title with the id/],
  ['{{ entity.parent.parent.name }}', { maxAncestors: 1 }, /limit/],
])('%j is refused', async (template, resolve, message) => {
  await expect(renderLive(template, (await serve()).login, resolve)).rejects.toThrow(message);
});

test('a server with every passing fault and a small limit on requests gives the same bytes', async () => {
  const catalog = seriesCatalog(80);
  const compiled = await compile('{{ entity.attributes.en_US.Title }}{{ entity.parent.name }}', {
    kind,
  });
  async function renderAll(options) {
    const { login, stats } = await serve({ catalog, ...options });
    const api = connect({ ...login, retries: 20 });
    const renders = Array.from({ length: 80 }, (_, at) =>
      compiled.render({ source: api.source({ title: `ep-${at}` }) }),
    );
    return { outputs: (await Promise.all(renders)).map(({ output }) => output), stats };
  }
  const troubled = await renderAll({ failureRate: 0.4, maxRequestBytes: 500 });
  expect(troubled.outputs).toEqual((await renderAll({})).outputs);
  expect(troubled.stats.failures).toBeGreaterThanOrEqual(7);
});

test('a cycle of parents on the server is an error', async () => {
  const { login } = await serve({
    catalog: catalogWith(({ titles }) => (titles[0].parentId = 'ep-1')),
  });
  await expect(renderLive(templates.at(-1), login)).rejects.toThrow(
    /cycle: series → ep-1 → season-1 → series/,
  );
});

test('printed queries parse, and name only what is needed', async () => {
  const printed = printQueries(
    await compile('{{ entity.parent.slug }}{{ entity.attributes.en_US.Poster.filename }}', {
      kind,
    }),
  );
  expect(parse(printed).definitions).toHaveLength(3);
  expect(printed).toMatch(/parentId[^]*slug[^]*filename/);
  expect(printed).not.toContain('houseId');
});

describe('doctor', () => {
  test('finds the form of the signature, and no fault in a matching map', async () => {
    const { login } = await serve({ signature: 'text', rename: RENAMED });
    expect(await diagnose({ ...login, schema: OVERRIDES })).toEqual({
      accepted: 'text',
      mismatches: [],
    });
  });

  test('says what to change', async () => {
    const { mismatches } = await diagnose((await serve({ rename: { houseId: 'houseID' } })).login);
    expect(mismatches).toEqual([
      {
        key: 'Title.houseId',
        status: 'assumed',
        problem: 'Title has no field "houseId"',
        suggestion: 'houseID',
      },
    ]);
  });

  test('checks the entries for parent types once they are set', async () => {
    const schema = { 'EntityType.parentId': 'parent' };
    const { mismatches } = await diagnose({ ...(await serve()).login, schema });
    expect(mismatches).toMatchObject([
      { key: 'EntityType.parentId', status: 'assumed', suggestion: 'parentId' },
    ]);
  });
});

describe('transport', () => {
  const good = reply(200, { data: { r0: { name: 'N' } } });

  test('retries a dropped connection, and waits as long as Retry-After asks', async () => {
    const { login, times } = await scripted(
      (response) => response.destroy(),
      reply(429, {}, { 'retry-after': '1' }),
      good,
    );
    expect(await renderLive('{{ entity.name }}', login)).toBe('N');
    expect(times[2] - times[1]).toBeGreaterThanOrEqual(990);
  });

  test.each([
    [
      'partial data',
      reply(200, {
        data: { r0: { name: null } },
        errors: [{ message: 'no', path: ['r0', 'name'] }],
      }),
      /reported an error: no/,
      1,
    ],
    ['an absent field', reply(200, { data: { r0: {} } }), /lacks "name"/, 1],
    ['a wrong type', reply(200, { data: { r0: { name: [] } } }), /expected a string/, 1],
    ['an HTML page', reply(200, '<html>'), /HTML page, and not with GraphQL/, 1],
    ['a lasting 502', reply(502, '<html>'), /HTTP 502 with an HTML page.*3 times/, 3],
    ['a redirect', reply(307, '', { location: '/other' }), /never followed/, 1],
    ['an expired key', reply(401, { errors: [{ message: 'Key expired' }] }), /has expired/, 1],
    [
      'an echoed secret',
      (response, request) =>
        reply(200, { errors: [{ message: request.headers.authorization }] })(response),
      /Bearer \[hidden\]/,
      1,
    ],
    ['a huge reply', reply(200, ' '.repeat(5000)), /over the limit/, 1],
  ])('%s is a plain failure', async (_name, answer, message, requests) => {
    const { login, times } = await scripted(answer);
    await expect(
      renderLive('{{ entity.name }}', { ...login, maxReplyBytes: 1000 }),
    ).rejects.toThrow(message);
    expect(times).toHaveLength(requests);
  });

  test('times out, and can be cancelled', async () => {
    const { login } = await scripted(() => undefined);
    await expect(renderLive('{{ entity.name }}', { ...login, timeoutMs: 20 })).rejects.toThrow(
      /did not answer within 20 ms/,
    );
    await expect(
      renderLive('{{ entity.name }}', { ...login, signal: AbortSignal.timeout(20) }),
    ).rejects.toThrow(/cancelled/);
  });

  test('plain http is for loopback only, which is settled before any request', () => {
    expect(() =>
      connect({ url: 'http://connect.invalid/', organization: 'o', token: 't' }),
    ).toThrow(/only for a server on this machine/);
  });
});

test('the JSON of a file does not depend on what the client has fetched before', async () => {
  const file = "entity.tags['Feature HD']";
  const records = connect((await serve()).login);
  const printed = async (template) =>
    (await render(template, { kind, source: records.source({ title: 'ep-1' }) })).output;
  const first = await printed(`{{ ${file} | json }}`);
  const fields = await printed(`{{ ${file}.customFields | json }}`);
  expect(await printed(`{{ ${file} | json }}`)).toBe(first);
  expect(await printed(`{{ ${file} | json | size }} {{ ${file}.customFields | json }}`)).toContain(
    ` ${fields}`,
  );
  expect(fields).toMatch(/^\[/);
});

test('templates that render one title at the same time share its root field', async () => {
  const { login } = await serve();
  const api = connect({ ...login, batchSize: 1 });
  const templates = ['{{ entity.slug }}', '{{ entity.houseId }}', '{{ entity.tags.Feature.size }}'];
  const outputOf = async (template, source) => (await render(template, { kind, source })).output;
  const compiled = await Promise.all(templates.map((one) => compile(one, { kind })));
  const rendered = await Promise.all(
    compiled.map((one) => one.render({ source: api.source({ title: 'ep-1' }) })),
  );
  const offline = catalogSource(sharedCatalog, { title: 'ep-1' });
  expect(rendered.map(({ output }) => output)).toEqual(
    await Promise.all(templates.map((one) => outputOf(one, offline))),
  );
  expect(api.stats.requests).toBe(1);
});

describe('house ids', () => {
  const titles = ['A', 'B', 'B', 'B'].map((houseId, at) => ({ id: `t${at}`, houseId }));
  const catalog = { version: 1, titles };

  test('are looked up together, through all pages', async () => {
    const api = connect((await serve({ catalog, pageSize: 2 })).login);
    const found = await Promise.all(['A', 'B', 'C'].map((one) => api.findByHouseId(one)));
    expect([found, api.stats.requests]).toEqual([[['t0'], ['t1', 't2', 't3'], []], 2]);
  });

  test('are not asked for again once the server has refused, and fail no other record', async () => {
    const api = connect((await serve({ catalog, publishedOnly: true })).login);
    const rendering = render('{{ entity.id }}', { kind, source: api.source({ title: 't0' }) });
    expect(await api.findByHouseId('A')).toBeUndefined();
    expect([(await rendering).output, await api.findByHouseId('B')]).toEqual(['t0', undefined]);
    expect(api.stats.requests).toBe(2);
  });

  test('are not asked for if the map has no such query', async () => {
    const api = connect({ ...(await serve({ catalog })).login, schema: { 'Query.titles': null } });
    expect([await api.findByHouseId('A'), api.stats.requests]).toEqual([undefined, 0]);
  });
});
