import { buildSchema, introspectionFromSchema } from 'graphql';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OPERATION, SDL, startShop } from './graphqlSupport.js';
import { quickSandbox } from './quickSandbox.js';

const TOKEN = 'token-0123456789';
const FILES = {
  't.liquid':
    '{{ shop.name }} {{ order.id }} {{ order.total }} {% for l in order.lines.nodes %}{{ l.sku }}{% endfor %}',
  'typo.liquid': '{{ order.id }}{% if order.staus %}!{% endif %}',
  'shop.graphql': SDL,
  'op.graphql': OPERATION,
};
const OFFLINE = ['--schema', 'shop.graphql', '--operation', 'op.graphql'];
const OUT = ['--name', '{{ order.id }}.txt', '--out', 'out'];
const MANY = Array.from({ length: 30 }, (_, at) => at + 1).join('\n');

async function setUp(files = {}, intercept = undefined) {
  const shop = await startShop(intercept);
  onTestFinished(shop.close);
  const box = quickSandbox({ ...FILES, ...files });
  const write = (name, text) => writeFileSync(join(box.cwd, name), text);
  const configure = (config) => write('pipette.config.json', JSON.stringify(config));
  const delivered = () => readdirSync(join(box.cwd, 'out')).sort();
  return { ...shop, ...box, write, configure, delivered, api: ['--graphql', shop.url, ...OFFLINE] };
}

const count = (text, part) => text.split(part).length - 1;

describe('render', () => {
  test('it introspects, follows pages and counts its requests', async () => {
    const { run, url, requests } = await setUp();
    const flags = ['--var', 'id=007', '--var', 'times=2', '--page-size', '2', '--stats'];
    const { stdout, stderr } = await run([
      'render',
      't.liquid',
      '--graphql',
      url,
      '--operation',
      'op.graphql',
      ...flags,
    ]);
    expect(stdout).toBe('Q&A 007 20 ABC');
    expect(stderr).toMatch(/^3 requests, \d+ bytes sent/);
    expect(requests[1].variables).toEqual({ id: '007', times: 2 });
    expect(requests[1].query).not.toContain('status');
  });

  test('the config names how a list is paged', async () => {
    const { run, api, configure } = await setUp();
    const render = (named) => {
      configure({ graphql: { paging: { 'Order.lines': named } } });
      return run(['render', 't.liquid', ...api, '--var', 'id=a', '--page-size', '2', '--stats']);
    };
    expect(await render({ size: 'first', token: 'after' })).toMatchObject({
      stdout: 'Q&A a 10 ABC',
      stderr: expect.stringMatching(/^2 requests/),
    });
    expect((await render({ size: 'frist' })).stderr).toMatch(
      /no argument "frist". Did you mean "first"/,
    );
    expect((await render({ sise: 'first' })).stderr).toMatch(/pipette.config.json:1:\d+/);
  });

  test('an error that says that a root is not found is a record that is not found', async () => {
    const errors = [{ type: 'NOT_FOUND', path: ['order'], message: 'Could not resolve it' }];
    const { run, api } = await setUp({}, () => [
      200,
      { data: { order: null, shop: { name: 'Q' } }, errors },
    ]);
    const { code, stderr } = await run(['render', 't.liquid', ...api, '--var', 'id=a']);
    expect([code, count(stderr, '[graphql-not-found]')]).toEqual([0, 1]);
  });

  test('the config can say it all, and flags win', async () => {
    const { run, url, requests, configure } = await setUp();
    const entry = { files: 't.*', graphql: { operation: 'op.graphql', variables: { id: 'a' } } };
    const graphql = { url, pageSize: 1, variables: { times: 3, unrelated: 1 } };
    configure({ schema: 'shop.graphql', graphql, templates: [entry] });
    expect(await run(['render', 't.liquid'])).toMatchObject({ stdout: 'Q&A a 30 ABC', stderr: '' });
    expect(requests.splice(0)).toHaveLength(3);
    const { stdout } = await run(['render', 't.liquid', '--var', 'id=b', '--page-size', '9']);
    expect([stdout, requests.length]).toEqual(['Q&A b 30 ABC', 1]);

    configure({ schema: 'shop.graphql', graphql, templates: [entry], limits: { replyBytes: 10 } });
    expect((await run(['render', 't.liquid', '--graphql'])).stderr).toContain('limit of 10 bytes');
  });

  test('a mistyped field is a warning, and with --strict an error before any request', async () => {
    const { run, api, requests } = await setUp();
    const args = ['render', 'typo.liquid', ...api, '--var', 'id=1'];
    const strict = await run([...args, '--strict']);
    expect([strict.code, strict.stdout, requests.length]).toEqual([1, '', 0]);
    const { stdout, stderr } = await run(args);
    expect(stdout).toBe('1');
    expect(stderr).toMatch(/^typo.liquid:1:\d+: warning: .*Did you mean "status"/);
  });

  test('a record that is not found is a warning', async () => {
    const { run, api } = await setUp();
    const { code, stderr } = await run(['render', 't.liquid', ...api, '--var', 'id=gone']);
    expect([code, stderr]).toEqual([0, expect.stringContaining('gave null for "order"')]);
  });

  test.each([
    [[], 'Give --var id=VALUE'],
    [['--var', 'ID=1'], 'Did you mean "id"?'],
    [['--var', 'id'], '--var takes NAME=VALUE'],
    [['--data', 'd.json'], 'Give one source of data'],
    [['--operation', 'cancel.graphql'], 'sends only queries'],
  ])('%j is refused with no request', async (flags, message) => {
    const { run, api, requests } = await setUp({ 'cancel.graphql': 'mutation { cancel(id: 1) }' });
    const { code, stderr } = await run(['render', 't.liquid', ...api, ...flags]);
    expect([code, stderr, requests]).toEqual([2, expect.stringContaining(message), []]);
  });
});

describe('secrets', () => {
  const RENDER = ['render', 't.liquid', '--var', 'id=1', ...OFFLINE];
  const env = {
    GRAPHQL_TOKEN: TOKEN,
    GRAPHQL_HEADERS: 'X-Shop: north',
    CONNECT_TOKEN: 'of-connect',
  };

  test("they go to the user's address, and not to the config's", async () => {
    const { run, url, requests, configure } = await setUp();
    configure({ graphql: { url } });
    const { stderr } = await run(RENDER, { env });
    expect(stderr).toContain('GRAPHQL_TOKEN and GRAPHQL_HEADERS will not be sent');
    await run([...RENDER, '--graphql', url], { env });
    await run(RENDER, { env: { ...env, GRAPHQL_URL: url, GRAPHQL_HEADERS: '{"x-shop":"south"}' } });
    expect(requests.map(({ headers }) => [headers.authorization, headers['x-shop']])).toEqual([
      [undefined, undefined],
      [`Bearer ${TOKEN}`, 'north'],
      [`Bearer ${TOKEN}`, 'south'],
    ]);
    expect(JSON.stringify(requests)).not.toContain('of-connect');
  });

  test('one that the server repeats, in an error or in the data, is not shown', async () => {
    const { run, url } = await setUp(
      { 'echo.liquid': '{{ shop.caller }}' },
      ({ variables, headers }) =>
        variables.id ? [401, { message: `No ${headers.authorization}` }] : undefined,
    );
    for (const args of [RENDER, ['render', 'echo.liquid', ...OFFLINE]]) {
      const { code, stdout, stderr } = await run([...args, '--graphql', url], { env });
      expect([code, stdout, stderr]).toEqual([
        2,
        '',
        expect.stringContaining('[graphql-credentials]'),
      ]);
      expect(stderr).not.toContain(TOKEN);
    }
  });

  // No header can hold this token, so nothing could be sent even if the first guard failed.
  test.each([
    [{ GRAPHQL_URL: 'http://api.invalid/graphql' }, 'Use https'],
    [{ GRAPHQL_HEADERS: TOKEN }, 'GRAPHQL_HEADERS must have'],
    [{ GRAPHQL_HEADERS: `{"a": ${TOKEN}}` }, 'GRAPHQL_HEADERS must have'],
    [{ GRAPHQL_HEADERS: 'authorization: Basic x' }, 'Unset one'],
  ])('%j is refused', async (given, message) => {
    const { run, url } = await setUp();
    const env = { GRAPHQL_URL: url, GRAPHQL_TOKEN: `${TOKEN}\nx`, ...given };
    const { code, stderr } = await run(RENDER, { env });
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toContain(TOKEN);
  });

  test('the config takes no token, and its error does not show one', async () => {
    const { run, configure } = await setUp();
    configure({ graphql: { token: TOKEN } });
    const { stderr } = await run(RENDER);
    expect(stderr).toContain('set GRAPHQL_TOKEN');
    expect(stderr).not.toContain(TOKEN);
  });
});

test("query takes the config's schema, but not for a Connect template", async () => {
  const { run } = quickSandbox({
    ...FILES,
    'api.json': JSON.stringify({ data: introspectionFromSchema(buildSchema(SDL)) }),
    'connect.liquid': '{{ entity.houseId }}',
    'pipette.config.json': '{ "schema": "api.json", "graphql": { "operation": "op.graphql" } }',
  });
  expect((await run(['query', 't.liquid', '--page-size', '5'])).stdout).toContain(
    'lines(first: 5)',
  );
  expect((await run(['query', 'connect.liquid'])).stdout).toContain('houseId');
});

describe('batch', () => {
  test('each row gives its variables, and fails alone', async () => {
    const rows = 'ID;Times;Note\n007;2;x\n008;;y\ngone;1;\nbroken;1;\n9;x;\n';
    const { run, api, read, delivered } = await setUp({ 'rows.csv': rows });
    const args = ['batch', 't.liquid', ...api, '--rows', 'rows.csv', ...OUT, '--format', 'json'];
    const failures = [
      { title: 'id=gone, times=1', rule: 'graphql-not-found' },
      { title: 'id=broken, times=1', rule: 'graphql-error' },
      { title: 'id=9, times=x', rule: 'graphql-variables' },
    ];
    const { code, stdout } = await run([...args, '--var', 'times=5']);
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      { titles: 5, written: 2, requests: 4, failures },
    ]);
    expect(delivered().map((name) => read(`out/${name}`))).toEqual([
      'Q&A 007 20 ABC',
      'Q&A 008 50 ABC',
    ]);
    const again = await run([...args, '--var', 'times=5', '--resume']);
    expect(JSON.parse(again.stdout)).toMatchObject({ written: 0, skipped: 2, failures });
  });

  test('a report names the row that lacks a value', async () => {
    const { run, api, read } = await setUp({
      'ids.txt': '1\ngone',
      'l.liquid': '{{ shop.caller }}',
    });
    const flags = ['--rows', 'ids.txt', ...OUT, '--strict', '--dry-run', '--report', 'r.json'];
    const { code, stderr } = await run(['batch', 'l.liquid', ...api, ...flags]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('0 of 2 rows are ready')]);
    expect(JSON.parse(read('r.json')).titles).toMatchObject([
      { id: '1', problems: [{ on: '1', property: 'shop.caller' }] },
      { id: 'gone', ready: false },
    ]);
  });

  test('the same error of one field, in row after row, stops no other row', async () => {
    const broken = Array.from({ length: 40 }, (_, at) => `broken${at}`);
    const { run, api, delivered } = await setUp({ 'ids.txt': [...broken, '1'].join('\n') });
    const { code } = await run(['batch', 't.liquid', ...api, '--rows', 'ids.txt', ...OUT]);
    expect([code, delivered()]).toEqual([1, ['1.txt']]);
  });

  test('a plain list works with --where and --combine, and a typo is told once', async () => {
    const { run, api, read } = await setUp({
      'ids.txt': MANY,
      'a.csv.liquid': 'Id,Note\n{{ order.id }},{{ order.note }}\n',
    });
    const flags = [
      '--where',
      "order.status == 'OPEN'",
      '--combine',
      '--name',
      'a.csv',
      '--out',
      'out',
    ];
    const { stderr } = await run([
      'batch',
      'a.csv.liquid',
      ...api,
      '--titles',
      'ids.txt',
      ...flags,
    ]);
    expect(read('out/a.csv')).toBe('Id,Note\n7,\n17,\n27,\n');
    expect(count(stderr, '[unknown-property]')).toBe(1);
  });

  test('a delivery makes one query for all the templates that a row gets', async () => {
    const { run, api, read, requests, configure, delivered } = await setUp({
      'ids.txt': '1\n7',
      'status.liquid': '{{ order.status }}',
    });
    const files = [
      { template: 't.liquid', name: '{{ order.id }}.txt' },
      { template: 'status.liquid', name: '{{ order.id }}.status' },
      { template: 'status.liquid', name: 'open.csv', combine: true, where: 'order.id == "7"' },
    ];
    configure({ deliveries: { d: { files } } });
    const { code } = await run(['deliver', 'd', ...api, '--rows', 'ids.txt', '--out', 'out']);
    expect([code, delivered().map((name) => read(`out/${name}`))]).toEqual([
      0,
      ['SHIPPED', 'Q&A 1 10 ABC', 'OPEN', 'Q&A 7 10 ABC', 'OPEN\n'],
    ]);
    const ofContent = requests.filter(({ query }) => /status|total/.test(query));
    expect(ofContent.map(({ query }) => /status/.test(query) && /total/.test(query))).toEqual([
      true,
      true,
    ]);
  });

  test('--resume heeds the operation and the variables, and not the token or the retries', async () => {
    const { run, api, read, requests, write, configure } = await setUp({ 'ids.txt': '1' });
    const args = ['batch', 't.liquid', ...api, '--rows', 'ids.txt', ...OUT, '--resume'];
    configure({ graphql: { retries: 1 } });
    await run(args);
    configure({ graphql: { retries: 2 } });
    await run(args, { env: { GRAPHQL_TOKEN: TOKEN } });
    expect(requests.map(({ query }) => query.includes('total'))).toEqual([true, false]);
    write('op.graphql', OPERATION.replace('Int', 'Int = 4'));
    await run(args);
    expect(read('out/1.txt')).toBe('Q&A 1 40 ABC');
    await run([...args, '--var', 'times=6']);
    expect(read('out/1.txt')).toBe('Q&A 1 60 ABC');
  });

  test.each([
    ['a bad shared variable', ['--var', 'times=x'], undefined, 'graphql-variables'],
    ['a typo in the name', ['--name', '{{ order.di }}'], undefined, 'unknown-property'],
    ['a refused token', [], [401, { message: 'No' }], 'graphql-credentials'],
    ['a refused query', [], [400, { errors: [{ message: 'No such field' }] }], 'graphql-error'],
    ['an outage', [], [503, {}], 'graphql-unavailable'],
  ])('%s stops the run once', async (_name, flags, answer, rule) => {
    const { run, api, requests, configure } = await setUp({ 'ids.txt': MANY }, () => answer);
    configure({ graphql: { retries: 0 } });
    const { stderr } = await run([
      'batch',
      't.liquid',
      ...api,
      '--rows',
      'ids.txt',
      ...OUT,
      ...flags,
    ]);
    expect(count(stderr, `[${rule}]`)).toBe(1);
    expect(requests.length).toBeLessThan(30);
  });

  test("no output replaces the config's operation or schema", async () => {
    const { run, url, read, configure } = await setUp({ 'ids.txt': 'op\nshop' });
    configure({ schema: 'shop.graphql', graphql: { url, operation: 'op.graphql' } });
    const flags = ['--rows', 'ids.txt', '--name', '{{ order.id }}.graphql', '--out', '.'];
    const { stderr } = await run(['batch', 't.liquid', ...flags]);
    expect(count(stderr, 'an input of this command')).toBe(2);
    expect([read('op.graphql'), read('shop.graphql')]).toEqual([OPERATION, SDL]);
  });
});

test.each([['render'], ['batch', '--name', 'x', '--out', 'out']])(
  '%s refuses an empty address',
  async (command, ...flags) => {
    const { run } = await setUp();
    const { stderr } = await run([command, 't.liquid', '--graphql', '', ...flags]);
    expect(stderr).toContain('The address after --graphql is empty');
  },
);
