import { catalogToWorkbook } from '@liquid-pipette/connect-client/sheets';
import { describe, expect, test } from 'vitest';
import { memoryFiles, readCatalog, Workspace } from '../src/index.js';
import { isGraphqlSchema, readRowList } from '../src/internal.js';

const SDL = 'type Query { order(id: ID!): Order }\ntype Order { total: Int }';

test.each([
  ['api.gql', '', true],
  ['schema.txt', `# Ours\n${SDL}`, true],
  ['api.json', '{"data":{"__schema":{"types":[{"kind":"OBJECT"}]}}}', true],
  ['api.json', '{"type":"object","properties":{"__schema":{}}}', false],
  ['schema', 'type: object\nschema: {}', false],
  ['api.yaml', `description: |\n  ${SDL}`, false],
])('%s with %j is a GraphQL schema: %s', (name, text, expected) => {
  expect(isGraphqlSchema({ name, text })).toBe(expected);
});

test("a template is checked against the config's schema and its entry's operation", async () => {
  const workspace = new Workspace(
    memoryFiles({
      'site/pipette.config.json': JSON.stringify({
        schema: 'api.graphql',
        templates: [{ files: 'a.liquid', graphql: { operation: 'op.graphql' } }],
      }),
      'site/api.graphql': SDL,
      'site/op.graphql': '{ entity: order(id: 1) }',
      'site/a.liquid': '{{ entity.total }}{{ entity.totl }}',
      'plain.json': '{ "type": "object" }',
    }),
  );
  const messages = async (settings) =>
    (await (await workspace.open('site/a.liquid', settings)).check()).map(({ message }) => message);
  expect(await messages()).toEqual(['entity has no property "totl". Did you mean "total"?']);
  expect(await messages({ schema: 'plain.json' })).toEqual([]);
  await expect(messages({ schema: 'plain.json', operation: 'site/op.graphql' })).rejects.toThrow(
    'needs a GraphQL schema',
  );
});

describe('a list of rows', () => {
  const options = { names: ['orderId', 'locale'], sole: 'orderId' };
  const read = (content, more = {}) => readRowList(content, 'rows.csv', { ...options, ...more });

  test.each([
    ['007\r\n\r\n# later\n008\n007\n', {}, [{ orderId: '007' }, { orderId: '008' }]],
    ['ID\n="007"', {}, [{ orderId: '007' }]],
    [
      'May\nOrder ID;$locale;Note\n007;en;x\n008;;',
      {},
      [{ orderId: '007', locale: 'en' }, { orderId: '008' }],
    ],
    ['Ref,orderId,locale\n1,2,en', { column: 'ref' }, [{ orderId: '1', locale: 'en' }]],
  ])('%j', async (text, more, rows) => {
    expect(await read(text, more)).toEqual(rows);
  });

  test.each([
    ['', {}, 'no rows'],
    ['orderId\n', {}, 'no rows'],
    ['a,b\n1,2', {}, 'No header names a variable'],
    ['1\n2', { sole: undefined }, 'No header names a variable'],
    ['locale\nen', { column: 'Ref' }, 'No column is named "Ref"'],
    ['orderId,Order ID\n1,2', {}, 'second column'],
    ['orderId,note\n,x', {}, 'gives no variable'],
    ['orderId,locale\n1,2,en', {}, 'has no header'],
    ['orderId\n1.2E+15', {}, 'digits are lost'],
  ])('%j is refused', async (text, more, message) => {
    await expect(read(text, more)).rejects.toThrow(message);
  });

  test.each([
    ['orderId,locle\n1,en', 'Did you mean "locale"?'],
    ['a\nlocale\nb', 'taken for the header'],
  ])('%j gets a warning', async (text, message) => {
    const warnings = [];
    await read(text, { onWarning: (warning) => warnings.push(warning.message) });
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });

  test('a workbook keeps its zeros', async () => {
    const bytes = await catalogToWorkbook(await readCatalog('ID,Name\n007,A', 'a.csv'));
    expect(await readRowList(bytes, 'rows.xlsx', { names: ['id', 'name'] })).toEqual([
      { id: '007', name: 'A' },
    ]);
  });
});
