import { compile } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { metadataKind } from '../src/index.js';
import { connect } from '../src/live.js';
import { reply, scripted } from './scripted.js';

const compiled = await compile('{{ entity.name }}', { kind: metadataKind() });
const hundred = (prefix) => Array.from({ length: 100 }, (_, at) => `${prefix}${at}`);
const tooComplex = reply(200, { errors: [{ message: 'Query is too complex' }] });

/** Each title's name is its id. */
async function serve(refuses, refusal) {
  const sizes = [];
  const { login } = await scripted((response, _request, { variables }) => {
    const ids = Object.values(variables);
    sizes.push(ids.length);
    const data = Object.fromEntries(
      Object.entries(variables).map(([alias, name]) => [alias, { name }]),
    );
    (refuses(ids) ? refusal : reply(200, { data }))(response);
  });
  const api = connect(login);
  const renderOne = (title) =>
    compiled.render({ source: api.source({ title }) }).then(
      ({ output }) => output,
      ({ message }) => message,
    );
  return { sizes, renderAll: (titles) => Promise.all(titles.map(renderOne)) };
}

test.each([
  ['a 413', reply(413, '')],
  ['a complexity error', tooComplex],
])('%s splits the request, and the size that worked is kept', async (_name, refusal) => {
  const { sizes, renderAll } = await serve((ids) => ids.length > 30, refusal);
  expect(await renderAll(hundred('a'))).toEqual(hundred('a'));
  expect(sizes.splice(0)).toEqual([100, 50, 25, 25, 25, 25]);
  expect(await renderAll(hundred('b'))).toEqual(hundred('b'));
  expect(sizes).toEqual([25, 25, 25, 25]);
});

test.each([0, 37, 99])(
  'record %i is too much alone, and fails no other and slows no other',
  async (at) => {
    const { sizes, renderAll } = await serve((ids) => ids.includes(`a${at}`), tooComplex);
    expect(await renderAll(hundred('a'))).toEqual(
      hundred('a').with(
        at,
        expect.stringMatching(`Query is too complex. The request was for title "a${at}" alone`),
      ),
    );
    expect(sizes.splice(0).length).toBeLessThan(20);
    await renderAll(hundred('b'));
    expect(sizes).toEqual([100]);
  },
);

test('splitting ends when nothing is accepted', async () => {
  const { sizes, renderAll } = await serve(() => true, reply(413, ''));
  expect(await renderAll(hundred('a').slice(0, 20))).toEqual(
    Array(20).fill(expect.stringContaining('cannot be split')),
  );
  expect(sizes.length).toBeLessThan(40);
});
