import { render } from '@liquid-pipette/core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { graphqlSource } from '../src/index.js';
import { startPostgres } from '../../../scripts/postgres.js';
import { describeWith, fromServers, onLoopback } from './otherServers.js';

const SQL = `
  create table shelves (id int primary key, name text not null);
  create table books (id int primary key, shelf_id int references shelves, rank int, kind int not null, facts jsonb);
  insert into shelves select n, 'Shelf ' || n from generate_series(1, 4) n;
  insert into books
    select n, case when n <= 130 then 1 when n <= 148 then 2 else 3 end, case when n % 3 > 0 then 1000 - n end,
      n * 7 % 3, jsonb_build_object('n', n)
    from generate_series(1, 150) n;
  create function echo(given jsonb) returns text stable language sql as 'select jsonb_typeof(given)';`;

describeWith(
  'PostGraphile',
  true,
)(() => {
  let postgres, pool, plain, capped;

  /** As its makers suggest for a cap, a plugin changes the query and tells the client nothing. */
  const capAt = (most) => (builder) =>
    builder.hook(
      'GraphQLObjectType:fields:field:args',
      (args, _build, { scope, addArgDataGenerator }) => {
        if (scope.isPgFieldConnection || scope.isPgFieldSimpleCollection)
          addArgDataGenerator((given) => {
            given.first = Math.min(given.first ?? most, most);
            return {};
          });
        return args;
      },
    );

  function serve(options) {
    const { postgraphile } = fromServers('postgraphile');
    return onLoopback(
      postgraphile(pool, 'public', {
        simpleCollections: 'both',
        disableQueryLog: true,
        ...options,
      }),
    );
  }

  beforeAll(async () => {
    postgres = await startPostgres();
    pool = new (fromServers('pg').Pool)(postgres.connection);
    await pool.query(SQL);
    plain = await serve({});
    capped = await serve({ dynamicJson: true, prependPlugins: [capAt(25)] });
  });
  afterAll(async () => {
    plain?.close();
    capped?.close();
    await pool?.end();
    await postgres?.close();
  });

  async function run({ url }, operation, template, variables) {
    const source = graphqlSource({ url, operation, variables });
    await source.schema();
    const before = source.stats.requests;
    const { output } = await render(template, { source, globals: false });
    return { output, requests: source.stats.requests - before };
  }

  const idsBy = async (order) =>
    (await pool.query(`select id from books order by ${order}`)).rows.map(({ id }) => id).join();
  const NODES = "{{ books.nodes | map: 'id' | join: ',' }}";
  const LIST = "{{ books | map: 'id' | join: ',' }}";

  test.each([
    ['{ books: allBooks }', NODES, 2, 6],
    ['{ books: allBooksList }', LIST, 2, 7],
  ])('%s is whole, with a cap and without', async (operation, template, requests, withCap) => {
    const output = await idsBy('id');
    expect(await run(plain, operation, template)).toEqual({ output, requests });
    expect(await run(capped, operation, template)).toEqual({ output, requests: withCap });
  });

  test('lists inside lists are whole', async () => {
    const sizes = (list, inner) =>
      `{% for shelf in ${list} %}{{ shelf.${inner}.size }} {% endfor %}`;
    for (const server of [plain, capped]) {
      for (const list of ['allShelves.nodes', 'allShelvesList'])
        for (const inner of ['booksByShelfId.nodes', 'booksByShelfIdList'])
          expect((await run(server, undefined, sizes(list, inner))).output).toBe('130 18 2 0 ');
    }
  });

  test('a short list takes one request', async () => {
    expect(
      await run(capped, '{ books: allBooksList(condition: { shelfId: 2 }) }', '{{ books.size }}'),
    ).toEqual({ output: '18', requests: 1 });
  });

  test('a connection that ends early at a null is read as one page, or fails', async () => {
    const operation = '{ books: allBooks(orderBy: RANK_ASC) }';
    expect(await run(plain, operation, NODES)).toEqual({
      output: await idsBy('rank, id'),
      requests: 3,
    });
    await expect(run(capped, operation, NODES)).rejects.toMatchObject({
      diagnostics: [
        {
          rule: 'cut-list',
          message: expect.stringContaining('ends after 100 items, but its total says 150'),
        },
      ],
    });
  });

  test('its scalar of JSON gets text or JSON, as the server is set', async () => {
    for (const server of [plain, capped]) {
      const { output } = await run(server, 'query ($j: JSON) { echo(given: $j) }', '{{ echo }}', {
        j: '{"a":1}',
      });
      expect(output).toBe('object');
    }
  });
});
