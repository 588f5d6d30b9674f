import { buildSchema, graphql } from 'graphql';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

export const SDL = `
type PageInfo { hasNextPage: Boolean!, endCursor: String }
type Line { sku: String }
type LineConnection { nodes: [Line!]!, pageInfo: PageInfo! }
type Order {
  id: ID!
  status: String
  total(times: Int): Int
  label(locale: String!): String
  lines(first: Int, after: String): LineConnection!
}
type Shop { name: String, caller: String }
type Query { order(id: ID!): Order, shop: Shop }
type Mutation { cancel(id: ID!): Order }
`;

export const OPERATION =
  'query ($id: ID!, $times: Int) { order(id: $id) { total(times: $times) } shop }';

const SKUS = ['A', 'B', 'C'];

function order({ id }) {
  if (id.startsWith('broken')) throw new Error('The record is damaged');
  if (id.startsWith('gone')) return null;
  return {
    id,
    status: id.endsWith('7') ? 'OPEN' : 'SHIPPED',
    total: ({ times = 1 }) => 10 * times,
    lines({ first, after = '0' }) {
      const end = Number(after) + first;
      const nodes = SKUS.slice(Number(after), end).map((sku) => ({ sku }));
      return { nodes, pageInfo: { hasNextPage: end < SKUS.length, endCursor: String(end) } };
    },
  };
}

/** A graphql-js server on loopback. `intercept` may answer a request with `[status, body]`. */
export async function startShop(intercept = () => undefined) {
  const schema = buildSchema(SDL);
  const requests = [];
  const server = createServer(async (request, response) => {
    const { query, variables } = await json(request);
    const seen = { query, variables, headers: request.headers };
    requests.push(seen);
    const rootValue = { order, shop: { name: 'Q&A', caller: request.headers.authorization } };
    const [status, body] = intercept(seen) ?? [
      200,
      await graphql({ schema, source: query, variableValues: variables, rootValue }),
    ];
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/graphql`;
  return { url, requests, close: () => void server.close() };
}
