import { Drop } from 'liquidjs';
import { expect, test } from 'vitest';
import { analyzeSync, project } from '../src/index.js';
import { judge } from './oracle.js';

class Account extends Drop {
  #secret = 'kept';
  label() {
    return this.#secret;
  }
}
class Money {
  cents = 250;
  toLiquid() {
    return { amount: this.cents / 100 };
  }
}
const shared = { k: 1 };
const cyclic = { name: 'c' };
cyclic.parent = cyclic;

test.each([
  ['a Date', "{{ d | date: '%Y' }}", { d: new Date(1.7e12) }, '2023'],
  ['a Drop', '{{ a.label }}', { a: new Account() }, 'kept'],
  ['toLiquid', '{{ m.amount }}', { m: new Money() }, '2.5'],
  [
    'a method',
    '{{ a.both }}',
    {
      a: {
        x: 1,
        both() {
          return this.x + 1;
        },
      },
    },
    '2',
  ],
  ['a Set', '{% for i in s %}{{ i.k }}{% endfor %}', { s: new Set([shared]) }, '1'],
  [
    'identity',
    '{% if a == b.c %}same{% endif %}{{ b | json }}',
    { a: shared, b: { c: shared } },
    'same{"c":{"k":1}}',
  ],
  [
    'a cycle',
    '{% for i in (1..20) %}{% assign p = p.parent %}{% endfor %}{{ p.name }}',
    { p: cyclic },
    'c',
  ],
  ['__proto__', '{{ a.__proto__.x }}', JSON.parse('{"a":{"__proto__":{"x":1}}}'), '1'],
  ['constructor', '{{ a.constructor }}', { a: { constructor: 'c' } }, 'c'],
])('keeps %s working', (_name, template, data, output) => {
  expect(judge({ template, data }).part).toEqual({ output: JSON.stringify(output) });
});

test('a root that is an instance keeps its getters and private fields', () => {
  const projected = project(new Account(), analyzeSync('{{ label }}').selection);
  expect(projected.label()).toBe('kept');
});

test('follows a chain too long for the stack', () => {
  let e = { name: 'end', note: 'x' };
  for (let at = 0; at < 50_000; at++) e = { parent: e };
  const { selection } = analyzeSync(
    '{% for i in l %}{% assign e = e.parent %}{% endfor %}{{ e.name }}',
  );
  let last = project({ e }, selection).e;
  while (last.parent) last = last.parent;
  expect(last).toEqual({ name: 'end' });
});
