import { render } from '@liquid-pipette/core';
import { buildSchema, graphql, parse } from 'graphql';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { graphqlSource } from '../src/index.js';
import { onLoopback } from './otherServers.js';
import { pagedApi, tree } from './pagedApi.js';

const SDL = `scalar jsonb scalar numeric scalar AWSJSON scalar int4range scalar geometry input Where { above: numeric }
  type Thing { name: String }
  type Query { me: String, thing: Thing, other: Thing, must: Thing!, price: numeric
    echo(j: jsonb, n: numeric, a: AWSJSON, r: int4range, g: geometry, f: Float, w: Where): String }`;
const schema = buildSchema(SDL);

/** `answer` may give `[status, body, headers]`. Otherwise the query is run. */
async function start(answer = () => undefined, schemaFor = () => schema) {
  const requests = [];
  const { url, close } = await onLoopback(async (request, response) => {
    const seen = { ...(await json(request)), headers: request.headers };
    requests.push(seen);
    const { authorization: me } = request.headers;
    const rootValue = {
      me,
      secret: 'for admins',
      echo: (given) => JSON.stringify(Object.values(given)[0]),
    };
    const run = () =>
      graphql({
        schema: schemaFor(me),
        source: seen.query,
        variableValues: seen.variables,
        rootValue,
      });
    const [status, body, headers] = (await answer(seen, requests.length)) ?? [200, await run()];
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  onTestFinished(close);
  return { url, requests };
}

const outputOf = async (template, source) => (await render(template, { source })).output;
const as = (source, authorization, signal) =>
  source.with({}, { headers: { authorization }, signal });

describe('what GitHub and Shopify publish', () => {
  test('a secondary limit holds its user back for a minute, and nobody else', async () => {
    const limited = [403, { message: 'You have exceeded a secondary rate limit.' }];
    const { url, requests } = await start((_seen, count) => (count === 1 ? limited : undefined));
    const source = graphqlSource({ url, schema, concurrency: 1 });
    const timers = vi.spyOn(globalThis, 'setTimeout');
    onTestFinished(() => timers.mockRestore());
    const stop = new AbortController();
    const held = outputOf('{{ me }}', as(source, 'ann', stop.signal));
    await vi.waitUntil(
      () => timers.mock.calls.some(([, ms]) => ms > 55_000 && ms <= 60_000),
      20_000,
    );
    expect(await outputOf('{{ me }}', as(source, 'bob'))).toBe('bob');
    stop.abort();
    await expect(held).rejects.toThrow(/cancelled/);
    expect(requests).toHaveLength(2);
  });

  test.each([
    [
      { errors: [{ message: 'Something went wrong. This may be the result of a timeout.' }] },
      [100, 50, 25, 25, 25, 25],
    ],
    ['<html><title>502 Bad Gateway</title>', [100, 50, 25, 25, 100, 50, 25, 25]],
  ])('a 502 with %j makes pages smaller, for good only if it says why', async (body, sizes) => {
    const api = pagedApi('Relay', tree([40], 1));
    const sizeOf = ({ query }) => Number(/first:(\d+)/.exec(query)[1]);
    const { url, requests } = await start(async (seen) =>
      sizeOf(seen) > 25
        ? [502, body]
        : [200, await api.execute({ ...seen, document: parse(seen.query) })],
    );
    const source = graphqlSource({ url, schema: api.schema });
    for (let round = 0; round < 2; round++)
      expect(await outputOf('{{ rows.nodes.size }}', source)).toBe('40');
    expect(requests.map(sizeOf)).toEqual(sizes);
  });

  test('a 502 for a query that cannot be smaller is tried again', async () => {
    const { url, requests } = await start(() => [502, '']);
    await expect(outputOf('{{ me }}', graphqlSource({ url, schema, retries: 1 }))).rejects.toThrow(
      /tried 2 times/,
    );
    expect(requests).toHaveLength(2);
  });

  test.each([
    [{ extensions: { code: 'INTERNAL_SERVER_ERROR', requestId: 'a1' } }, 2],
    [{ extensions: { code: 'INTERNAL_SERVER_ERROR' }, path: ['me'] }, 1],
  ])('the error %j under status 200 is sent %i times', async (error, times) => {
    const { url, requests } = await start(() => [
      200,
      { errors: [{ message: 'Internal error', ...error }] },
    ]);
    await expect(outputOf('{{ me }}', graphqlSource({ url, schema, retries: 1 }))).rejects.toThrow(
      /Internal error/,
    );
    expect(requests).toHaveLength(times);
  });

  test('a root that is not found is null, with a warning', async () => {
    const answered = async (data, path, template) => {
      const { url } = await start(() => [
        200,
        { data, errors: [{ type: 'NOT_FOUND', path, message: 'No such thing' }] },
      ]);
      return render(template, { source: graphqlSource({ url, schema }) });
    };
    expect(
      await answered(
        { thing: null, me: 'a' },
        ['thing'],
        '{{ me }}{% unless thing %}-{% endunless %}',
      ),
    ).toMatchObject({
      output: 'a-',
      warnings: [{ rule: 'graphql-not-found', message: expect.stringContaining('No such thing') }],
    });
    await expect(answered(null, ['must'], '{{ must.name }}')).rejects.toMatchObject({
      diagnostics: [{ rule: 'graphql-not-found' }],
    });
    await expect(
      answered({ thing: { name: null } }, ['thing', 'name'], '{{ thing.name }}'),
    ).rejects.toMatchObject({
      diagnostics: [{ rule: 'graphql-error' }],
    });
  });
});

describe('values', () => {
  async function echo(argument, type, text) {
    const { url } = await start();
    const operation = `query ($v: ${type}) { echo(${argument}: $v) }`;
    return outputOf(
      '{{ echo }}',
      graphqlSource({ url, schema, operation, variables: { v: text } }),
    );
  }

  test.each([
    ['j', 'jsonb', '{"a": [1]}', '{"a":[1]}'],
    ['j', 'jsonb', '7', '7'],
    ['j', 'jsonb', '"7"', '"7"'],
    ['j', 'jsonb', 'plain', '"plain"'],
    ['g', 'geometry', '{"type": "Point"}', '{"type":"Point"}'],
    ['a', 'AWSJSON', '{"a":1}', '"{\\"a\\":1}"'],
    ['r', 'int4range', '[1,5]', '"[1,5]"'],
    ['n', 'numeric', '0.12345678901234567890', '"0.12345678901234567890"'],
    ['f', 'Float', '0.30000000000000004', '0.30000000000000004'],
    ['f', 'Float', '1.50000000000000000000', '1.5'],
  ])('%s: %s is given %s, and gets %s', async (argument, type, text, sent) => {
    expect(await echo(argument, type, text)).toBe(sent);
  });

  test.each([
    ['f', 'Float', '0.12345678901234567891'],
    ['w', 'Where', '{"above": 12345678901234567.89}'],
    ['j', 'jsonb', '{"id": 9007199254740993}'],
  ])('%s: %s is refused %s, which would be rounded', async (argument, type, text) => {
    await expect(echo(argument, type, text)).rejects.toThrow(/more digits than a number holds/);
  });

  test.each([
    ['12345678901234567.89', '12345678901234567.89', ['long-decimal']],
    ['-0.12345678901234567891', '-0.12345678901234567891', ['long-decimal']],
    ['0.10000000000000001', '0.1', []],
    ['2.50000000000000000000', '2.5', []],
  ])('%s in a reply prints %s', async (written, printed, rules) => {
    const { url } = await start(() => [200, `{"data":{"price":${written}}}`]);
    const { output, warnings } = await render('{{ price }}', {
      source: graphqlSource({ url, schema }),
    });
    expect([output, warnings.map(({ rule }) => rule)]).toEqual([printed, rules]);
  });

  test('a header in any letter case takes the place of ours', async () => {
    const { url, requests } = await start();
    const headers = {
      'content-type': 'application/json; charset=utf-8',
      ACCEPT: 'application/json',
    };
    await outputOf('{{ me }}', graphqlSource({ url, schema, headers }));
    expect(requests[0].headers).toMatchObject({
      'content-type': headers['content-type'],
      accept: 'application/json',
    });
  });
});

describe('a source with many users', () => {
  test('each render has its own headers, beside those of the source', async () => {
    const { url, requests } = await start(() => setTimeout(5));
    const source = graphqlSource({
      url,
      schema,
      headers: { Authorization: 'app', 'X-Tenant': 't' },
    });
    const users = ['ann', 'bob', 'cy', 'ann', 'di', 'ed'];
    const sources = [...users.map((user) => as(source, user).with({})), source];
    expect(await Promise.all(sources.map((one) => outputOf('{{ me }}', one)))).toEqual([
      ...users,
      'app',
    ]);
    expect(new Set(requests.map(({ headers }) => headers['x-tenant']))).toEqual(new Set(['t']));
    expect(
      await outputOf(
        '{{ me }}',
        source.with({}, { headers: new Headers({ authorization: 'flo' }) }),
      ),
    ).toBe('flo');
  });

  test("one user's schema, or failure to get it, is not another's", async () => {
    const ofAdmin = buildSchema(`${SDL} extend type Query { secret: String }`);
    const refuse = ({ headers }) => (headers.authorization === 'expired' ? [401, ''] : undefined);
    const { url, requests } = await start(refuse, (me) => (me === 'admin' ? ofAdmin : schema));
    const source = graphqlSource({ url });
    const rendered = (user) =>
      outputOf('{{ me }}:{{ secret }}', as(source, user)).catch(
        ({ diagnostics }) => diagnostics[0].rule,
      );
    expect(await Promise.all(['expired', 'guest', 'admin', 'admin'].map(rendered))).toEqual([
      'graphql-credentials',
      'guest:',
      'admin:for admins',
      'admin:for admins',
    ]);
    expect(requests.filter(({ query }) => query.includes('__schema'))).toHaveLength(3);
  });

  test('a signal ends its own render, whether that is under way or waiting for its turn', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const { url, requests } = await start(() => held);
    const source = graphqlSource({ url, concurrency: 2 });
    const [first, waiting] = [new AbortController(), new AbortController()];
    const [sent, other, queued] = [first.signal, undefined, waiting.signal].map((signal) =>
      outputOf('{{ me }}', as(source, 'ann', signal)),
    );
    await vi.waitUntil(() => requests.length === 2, 20_000);
    waiting.abort();
    await expect(queued).rejects.toThrow(/cancelled/);
    first.abort();
    await expect(sent).rejects.toThrow(/cancelled/);
    release();
    expect([await other, requests.length]).toEqual(['ann', 3]);
  });

  test("a render's headers are checked, and hidden in its errors", async () => {
    const { url } = await start(({ headers }) => [
      200,
      { errors: [{ message: `No ${headers.authorization.slice(7)}` }] },
    ]);
    const source = graphqlSource({ url, schema });
    await expect(outputOf('{{ me }}', as(source, 'Bearer s3cret'))).rejects.toThrow('No [hidden].');
    expect(() => as(source, 'a\r\nb')).toThrow(/line break/);
    expect(() => as(source, undefined)).toThrow(/not text/);
  });

  test('"execute" is given them', async () => {
    const { signal } = new AbortController();
    const execute = (request) => ({
      data: { me: `${request.headers.authorization} ${request.signal === signal}` },
    });
    const source = graphqlSource({ schema, execute });
    expect(await outputOf('{{ me }}', as(source, 'ann', signal))).toBe('ann true');
    await expect(outputOf('{{ me }}', as(source, 'ann', AbortSignal.abort()))).rejects.toThrow(
      /cancelled/,
    );
  });

  test('"execute" is given those of the source too', async () => {
    const execute = ({ headers }) => ({ data: { me: Object.values(headers).join() } });
    const source = graphqlSource({ schema, execute, headers: { Tenant: 'north' } });
    expect(await outputOf('{{ me }}', as(source, 'ann'))).toBe('north,ann');
    const aborted = graphqlSource({ schema, execute, signal: AbortSignal.abort() });
    await expect(outputOf('{{ me }}', aborted)).rejects.toThrow(/cancelled/);
  });
});
