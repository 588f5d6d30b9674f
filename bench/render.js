import { analyzeSync, compileSync, render, renderSync } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { printTable, race, raceAsync } from './measure.js';
import { dataFor, templateOf } from './templates.js';

// Many short turns, so that a busy moment falls on both sides.
const BRIEFLY = { rounds: 61, roundMs: 20 };

const liquid = new Liquid();
const rows = [];
const addRows = (size, ms, pairs) => {
  for (const [what, [ours, peer]] of Object.entries(pairs)) {
    rows.push({
      call: what,
      size,
      'LiquidJS, µs': ms[peer] * 1000,
      'Pipette, µs': ms[ours] * 1000,
      ratio: ms[ours] / ms[peer],
    });
  }
};

for (const kilobytes of [1, 10]) {
  const source = `<r>${templateOf(kilobytes * 1000)}</r>`;
  const data = dataFor(source);
  const parsed = liquid.parse(source);
  const plain = compileSync(source, { liquid });
  const escaping = compileSync(source, { liquid, file: 't.xml' });
  const actions = {
    stock: () => liquid.renderSync(parsed, data),
    plain: () => plain.renderSync({ data }).output,
    escaping: () => escaping.renderSync({ data }).output,
    stockOnce: () => liquid.parseAndRenderSync(source, data),
    once: () => renderSync(source, { liquid, data }).output,
  };
  if (new Set(Object.values(actions).map((action) => action())).size !== 1) {
    throw new Error('The renders do not print the same.');
  }
  addRows(`${kilobytes} KB`, race(actions, BRIEFLY), {
    'compiled, sync': ['plain', 'stock'],
    'compiled, with XML escaping': ['escaping', 'stock'],
    'one call of renderSync': ['once', 'stockOnce'],
  });
  const waited = await raceAsync(
    {
      stock: () => liquid.render(parsed, data),
      plain: () => plain.render({ data }),
      stockOnce: () => liquid.parseAndRender(source, data),
      once: () => render(source, { liquid, data }),
    },
    BRIEFLY,
  );
  addRows(`${kilobytes} KB`, waited, {
    'compiled, async': ['plain', 'stock'],
    'one call of render': ['once', 'stockOnce'],
  });
}

const line = liquid.parse('Dear {{ user.name | capitalize }}, order {{ order.id }} has shipped.');
addRows(
  'one line',
  race({
    stock: () => liquid.analyzeSync(line),
    ours: () => analyzeSync(line, { liquid }).selection,
  }),
  { analyzeSync: ['ours', 'stock'] },
);
printTable(rows);
