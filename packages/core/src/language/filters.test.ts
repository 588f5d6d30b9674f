import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check } from '../index.js';
import { FILTERS } from './filters.js';

// The rows are held to what LiquidJS's filters really do.
const liquid = new Liquid();
const INPUTS = { number: 2.5, date: '2025-04-03', list: ['x &amp; y', 'x &amp; y'] };
const ARGUMENTS = {
  sought: "'q'",
  key: "'size'",
  path: "'size'",
  item: "'i'",
  condition: "'i'",
  expression: "'i'",
};

function callOf(name) {
  const { args = [] } = FILTERS.get(name);
  const written = args.map(({ role, type }) => ARGUMENTS[role] ?? (type === 'number' ? 20 : "'q'"));
  return args.length ? `${name}: ${written.join(', ')}` : name;
}

const run = (name, input) => liquid.evalValueSync(`input | ${callOf(name)}`, { input });
const namesWhere = (test) => [...FILTERS].filter(([, row]) => test(row)).map(([name]) => name);

test.each(namesWhere(({ gives }) => gives))('%s gives the type that its row says', (name) => {
  const { takes, gives } = FILTERS.get(name);
  expect(typeof run(name, INPUTS[takes] ?? 'YWJj')).toBe(gives === 'text' ? 'string' : 'number');
});

test.each(namesWhere(({ escaping }) => escaping === 'xml'))('%s escapes for XML', (name) => {
  expect(run(name, '<')).toBe('&lt;');
  expect(run(name, '&lt;') === '&lt;').toBe(!!FILTERS.get(name).escapesOnce);
});

test.each(namesWhere(({ missing }) => missing === 'zero'))('%s takes nothing for 0', (name) => {
  expect(run(name, undefined)).toBe(run(name, 0));
});

test.each(namesWhere(({ escaping }) => escaping === 'kept'))(
  'escaping is followed through %s',
  (name) => {
    const findings = check(`{{ v | escape | ${callOf(name)} | escape }}`, { file: 't.xml' });
    expect(findings.map(({ rule }) => rule)).toContain('double-escape');
  },
);

test.each(['sha256', 'size', 'url_decode', 'newline_to_br'])('escaping ends at %s', (name) => {
  expect(check(`<a>{{ v | escape | ${name} | escape }}</a>`, { file: 't.xml' })).toEqual([]);
});
