import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { analyzeSync, Demand, mergeSelections } from '../src/index.js';

const liquid = new Liquid({
  templates: { top: '{% for i in list limit: n %}{{ i.a }}{% endfor %}' },
});
const selectionOf = (template) => analyzeSync(template, { liquid }).selection;
const boundOf = (selection) => {
  const { limit, count, items } = Demand.of(selection).field('l');
  return [limit, count, items?.names.toSorted().join()];
};
const LOOP = '{% for i in l limit: 2 %}{{ i.a }}{% endfor %}';

test.each([
  [LOOP, [2, false, 'a']],
  [
    '{% for i in l offset: 3 limit: 2 reversed %}{{ i.a }}{{ forloop.length }}{% endfor %}',
    [5, false, 'a'],
  ],
  [`{% if l != empty %}${LOOP}{% endif %}`, [2, false, 'a']],
  [`${LOOP}{{ l.size }}`, [2, true, 'a']],
  [`${LOOP}{{ l.last.b }}`, [Infinity, true, 'a,b']],
  [`${LOOP}{% for i in l %}x{% endfor %}`, [Infinity, true, 'a']],
  ['{% for i in l limit: n %}{{ i.a }}{% endfor %}', [Infinity, true, 'a']],
  ["{% render 'top', list: l, n: 3 %}", [3, false, 'a']],
  ["{{ l | slice: 1, 2 | map: 'a' }}", [3, false, 'a']],
  ["{{ l | slice: -2, 2 | map: 'a' }}", [Infinity, true, 'a']],
  ["{{ l | map: 'a' | first }}", [1, false, 'a']],
  ["{{ l | sort: 'a' | map: 'a' | first }}", [Infinity, true, 'a']],
  ['{{ l.first.a }}{{ l[2].b }}', [3, false, 'a,b']],
  ['{{ l | size }}', [0, true, undefined]],
])('%s takes %j', (template, bound) => {
  expect(boundOf(selectionOf(template))).toEqual(bound);
});

test('merged selections keep the larger bound', () => {
  const merged = (other) => boundOf(mergeSelections(selectionOf(LOOP), selectionOf(other)));
  expect(merged(LOOP.replace('2', '4'))).toEqual([4, false, 'a']);
  expect(merged('{{ l.size }}')).toEqual([2, true, 'a']);
  expect(merged("{{ l | map: 'b' }}")).toEqual([Infinity, true, 'a,b']);
});

test('a demand shows recursion', () => {
  const root = Demand.of(
    selectionOf('{% for i in l %}{% assign p = p.parent %}{% endfor %}{{ p.name }}'),
  );
  expect([
    root.field('l').recursive,
    root.field('p').field('parent').field('parent').recursive,
  ]).toEqual([false, true]);
});

test.each([
  ['{% assign a = x | upcase %}{% assign b = a | strip %}', []],
  ['{% for i in (1..2) %}{{ b }}{% assign b = x | upcase %}{% endfor %}', ['b', 'x']],
  ['{% capture c %}{% if x %}{% assign y = 1 %}{% endif %}{% endcapture %}', ['x']],
  [
    '{% capture c %}{% for i in x %}{% endfor %}{% endcapture %}{% for i in y offset: continue %}{% endfor %}',
    ['x', 'y'],
  ],
  ['{% assign a = x | custom %}{% assign b = y | base64_decode %}', ['x', 'y']],
  ['{% if x and false %}{{ y }}{% endif %}{% if true or z %}{% endif %}', []],
  ["{{ 'a' | default: x[y] }}{{ '' | default: z }}", ['z']],
])('%s needs the roots %j', (template, roots) => {
  expect(Object.keys(selectionOf(template).root.fields ?? {}).sort()).toEqual(roots);
});
