import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { analyzeSync, check, compileSync, Demand, project } from '../src/index.js';
import { renderSync, shapeOfSchema } from '../src/index.js';

const node = z.object({
  id: z.number(),
  get up() {
    return node;
  },
  get down() {
    return z.array(node);
  },
});
const shape = shapeOfSchema(
  z.object({ node, rows: z.array(z.object({ id: z.number(), tags: z.array(z.string()) })) }),
);
const liquid = new Liquid({
  templates: { chain: "{{ n.id }}{% if n.up %}{% render 'chain', n: n.up %}{% endif %}" },
});
const within = (limits) => ({ shape, liquid, untrusted: true, limits, globals: false });

/** The same from the data, and from a source that gives no more than it is asked for. */
function outcome(template, limits, data = {}) {
  const [first, second] = [
    { data },
    { source: { fetch: (selection) => project(data, selection) } },
  ].map((input) => {
    try {
      return renderSync(template, { ...within(limits), ...input }).output;
    } catch ({ diagnostics: [{ rule, message }] }) {
      return `${rule} ${/raise "(\w+)"/.exec(message)?.[1]}`;
    }
  });
  expect(second).toBe(first);
  return first;
}

describe('rows', () => {
  const data = { rows: Array.from({ length: 6 }, (_row, id) => ({ id, tags: ['a'] })) };

  test.each([
    ['{% for row in rows %}{{ row.id }}{% endfor %}', 6, '012345'],
    ['{% for row in rows %}{{ row.id }}{% endfor %}', 5, 'limit rows'],
    ['{% for row in rows %}{{ row.tags }}{% endfor %}', 11, 'limit rows'],
    ['{% for row in rows limit: 2 %}{{ row.id }}{% endfor %} of {{ rows.size }}', 2, '01 of 6'],
    ['{{ rows.last.id }}', 4, 'limit rows'],
    ['{{ rows[5].id }}', 2, 'limit rows'],
    ['{{ rows[1].id }}{{ rows.first.id }}{{ rows | size }}', 2, '106'],
    ['{{ rows | json | size }}', 3, 'limit rows'],
  ])('%s within %i', (template, rows, expected) => {
    expect(outcome(template, { rows }, data)).toBe(expected);
  });

  test('the error is at the statement that reads them', () => {
    for (const reading of ['{% for row in rows %}{{ row.id }}{% endfor %}', '{{ rows | json }}']) {
      const options = { ...within({ rows: 1 }), data };
      expect(() => renderSync(`{{ node.id }}\n${reading}`, options)).toThrow(/^template:2:/);
    }
  });

  test('those of a getter count once, however often it is read', () => {
    const copying = {
      get rows() {
        return structuredClone(data.rows);
      },
    };
    const template = "{% for n in (1..3) %}{{ rows | map: 'id' }} {% endfor %}";
    expect(outcome(template, { rows: 6 }, copying)).toBe('012345 '.repeat(3));
    expect(outcome(template, { rows: 5 }, copying)).toBe('limit rows');
  });

  test('a source is asked for one more than the limit, and is told the limit', () => {
    const template = compileSync('{{ rows | json }}{{ rows.last.id }}', within());
    const rows = Demand.of(template.selection).field('rows');
    expect([rows.limit, rows.items.field('tags').limit]).toEqual([10_001, 10_001]);
    const fetch = (_selection, { maxRows }) => ({ rows: [{ id: maxRows }] });
    expect(template.renderSync({ source: { fetch } }).output).toBe('[{"id":10000}]10000');
    expect(Demand.of(template.analysis.selection).field('rows').limit).toBe(Infinity);
  });
});

describe('depth', () => {
  const chainOf = (length) => (length ? { id: length, up: chainOf(length - 1) } : null);

  test('a recursion and a whole value end at the limit, and fail if the data goes on', () => {
    const recursion = "{% render 'chain', n: node %}";
    expect(outcome(recursion, { depth: 3 }, { node: chainOf(3) })).toBe('321');
    expect(outcome(recursion, { depth: 3 }, { node: chainOf(4) })).toBe('limit depth');
    expect(outcome('{{ node | json }}', undefined, { node: chainOf(2) })).toBe(
      JSON.stringify(chainOf(2)),
    );
    expect(outcome('{{ node | json }}', { depth: 100 }, { node: chainOf(50) })).toBe('limit depth');
    for (const depth of [undefined, Infinity]) {
      const { selection } = compileSync(`${recursion}{{ node | json }}`, within({ depth }));
      expect(JSON.stringify(selection)).not.toMatch(/repeat|whole|anything/);
    }
  });

  test('data that refers back to itself is no deeper for that', () => {
    const top = { id: 1, down: [] };
    top.down.push({ id: 2, up: top });
    expect(outcome('{{ node | inspect }}', undefined, { node: top })).toBe(
      '{"id":1,"down":[{"id":2,"up":"[Circular]"}]}',
    );
  });

  test('a path that is too long is refused before any fetch', () => {
    const template = `{{ node.id }}\n{{ node${'.up'.repeat(16)}.id }}`;
    for (const call of [analyzeSync, compileSync])
      expect(() => call(template, within())).toThrow(
        /^template:2:1: .* deeper than the limit of 16/,
      );
    expect(check(template, within())).toMatchObject([{ rule: 'limit', location: { line: 2 } }]);
    expect(check(template, within({ depth: 17 }))).toEqual([]);
  });
});

test('check refuses what is known to be over a limit, and only for an untrusted template', () => {
  const nested = (depth) => `${'{% if node %}'.repeat(depth)}x${'{% endif %}'.repeat(depth)}`;
  for (const template of [
    'x'.repeat(200_001),
    nested(51),
    '{% for n in (1..1000001) %}{% endfor %}',
  ]) {
    expect(check(template, within())).toMatchObject([{ rule: 'limit', severity: 'error' }]);
    expect(outcome(template, undefined, { node: {} })).toMatch(/^limit/);
    expect(check(template, { shape })).toEqual([]);
  }
  expect(check(nested(50), within())).toEqual([]);
  expect(outcome(nested(50), undefined, { node: {} })).toBe('x');
  expect(() => analyzeSync('x'.repeat(200_001), within())).toThrow(/templateLength/);
  expect(
    check('{% for row in rows limit: 20000 %}{{ row.id }}{% endfor %}', within()),
  ).toMatchObject([{ rule: 'limit', severity: 'warning' }]);
});

describe('no one statement runs far past the limit of time', () => {
  const EMPTY = "{% assign e = '' | split: '' %}{% assign l = e %}";
  const LONG =
    "{% assign s = 'a' %}{% for i in (1..19) %}{% assign s = s | append: s %}{% endfor %}{% assign t = s | slice: 0, 99999 | append: 'b' %}";

  // Without its guard, each of these runs for minutes or for ever.
  test.each([
    ['renderMs', "{% assign l = (1..400000) %}{{ l | where_exp: 'x', 'l contains 0' }}"],
    ['renderMs', `{{ (1..900000) | where_exp: 'x', '1${' and 1'.repeat(2000)}' }}`],
    [
      'renderMs',
      `{% assign l = (1..99999) %}{% if l == l${' and l == l'.repeat(9000)} %}{% endif %}`,
    ],
    [
      'valueLength',
      `${EMPTY}{% for i in (1..60) %}{% assign l = e | push: l | push: l %}{% endfor %}{{ l }}`,
    ],
    [
      'valueLength',
      `${EMPTY}{% for i in (1..60) %}{% assign g = (1..1) | group_by_exp: 'x', 'e | push: l | unshift: l' %}{% assign l = g[0].name %}{% endfor %}{{ l }}`,
    ],
    [
      'valueLength',
      "{% assign g = (1..9000) | group_by: 'x' %}{% for i in (1..14) %}{% assign g = g | concat: g %}{% endfor %}{{ g | sort: 'items' }}",
    ],
    ['renderMs', `${LONG}{{ s | remove_last: t }}`],
    ['renderMs', `${LONG}{% if s contains t %}{% endif %}`],
  ])('%s %#', (limit, template) => {
    const renderMs = limit === 'renderMs' ? 30 : 60_000;
    expect(outcome(template, { renderMs })).toBe(`limit ${limit}`);
  });
});
