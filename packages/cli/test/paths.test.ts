import { analyzeSync, type Need } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { formatAnalysis } from '../src/reports/formatAnalysis.js';
import { quickSandbox } from './quickSandbox.js';

const templates: Record<string, string> = {
  up: '{{ c.name }}\n{% if c.parent %}{% render "up", c: c.parent %}{% endif %}',
  down: '{{ c.name }}\n{% for k in c.children %}{% render "down", c: k %}{% endfor %}',
  both: '{{ c.name }}{% if c.l %}{% render "both", c: c.l %}{% render "both", c: c.r %}{% endif %}',
};

function format(template: string, width = 100, root?: Need): string {
  const analysis = analyzeSync(template, { file: 'page', liquid: new Liquid({ templates }) });
  if (root) analysis.selection.root = root;
  return formatAnalysis(analysis, 'page', { width });
}
const treeOf = (text: string): string => `\n${text.split('\n\n')[0]}`;
const widest = (text: string): number => Math.max(...text.split('\n').map(({ length }) => length));

test('each partial is named once, in a legend', async () => {
  const { run } = quickSandbox({
    'page.liquid': '{{ p.name }}{% render "parts/card", p: p %}',
    'parts/card.liquid': '{{ p.name }}\n{{ p.name }}{% render "parts/price", p: p %}',
    'parts/price.liquid': '{{ p.name }}{{ p.price }}',
  });
  expect((await run(['paths', 'page.liquid'])).stdout).toMatchInlineSnapshot(`
    "p
    ├─ name   line 1; A:1,2; B:1
    └─ price  B:1

    Globals: p
    Tags: render

    Partials in parts/:
      A  card.liquid
      B  price.liquid
    "
  `);
});

test('labels go on after Z', async () => {
  const names = Array.from({ length: 28 }, (_, at) => `part${at}`);
  const { run } = quickSandbox({
    'page.liquid': names.map((name) => `{% include "${name}" %}`).join(''),
    ...Object.fromEntries(names.map((name) => [`${name}.liquid`, `{{ ${name} }}`])),
  });
  const { stdout } = await run(['paths', 'page.liquid']);
  expect(stdout).toMatch(/^part27 +AB:1$/m);
  expect(stdout).toMatch(/^ {2}AB {2}part27\.liquid$/m);
});

test('a recursion takes in the levels that it covers', () => {
  expect(treeOf(format('{% render "up", c: category %}'))).toMatchInlineSnapshot(`
    "
    category
    └─ (.parent)*  (recursive: here and at every depth)
       ├─ name     A:1
       └─ parent   A:2"
  `);
  expect(treeOf(format('{% render "down", c: menu %}'))).toMatchInlineSnapshot(`
    "
    menu
    └─ (.children[*])*  (recursive: here and at every depth)
       ├─ name          A:1
       └─ children      A:2 (keys)"
  `);
  expect(treeOf(format('{% render "both", c: tree %}'))).toMatchInlineSnapshot(`
    "
    tree
    └─ (.l|.r)*  (recursive: here and at every depth)
       ├─ name   A:1
       └─ l      A:1"
  `);
});

test('a recursion claims no level that is not read, and hides none that is read more', () => {
  const template = '{% render "up", c: page.parent %}{{ page.parent.name | json }}';
  expect(treeOf(format(template))).toMatchInlineSnapshot(`
    "
    page
    └─ parent
       ├─ name        line 1; A:1 (whole)
       └─ (.parent)*  (recursive: here and at every depth)
          ├─ name     A:1
          └─ parent   A:2"
  `);
});

test('a list shows its row bound', () => {
  const template = '{{ posts | map: "title" | join }}';
  const items: Need = { fields: { title: { text: true } } };
  expect(format(template)).not.toContain('(first');
  expect(format(template, 100, { fields: { posts: { items, limit: 3 } } })).toMatch(
    /^posts .*\(first 3\)$/m,
  );
  expect(format(template, 100, { fields: { posts: { items, limit: 3, count: true } } })).toMatch(
    /^posts .*\(first 3, and the count\)$/m,
  );
});

test.each([20, 40, 80])('deep trees, long names and long lists fit in %i columns', (width) => {
  const locals = Array.from({ length: 40 }, (_, at) => `{% assign local${at} = 1 %}`).join('');
  const text = format(
    `{{ top${'.level'.repeat(40)}.leaf }}{{ top.${'Q'.repeat(150)} }}${'\n{{ top.often }}'.repeat(12)}` +
      `${locals}{% render "up", c: top %}`,
    width,
  );
  expect(widest(text)).toBeLessThanOrEqual(width);
  expect(text.match(/Q/g)).toHaveLength(150);
  expect(text).toContain('…41 └─ leaf');
  expect(text).toContain('local39');
});

test('a wide character counts as two columns', () => {
  const text = format(`{{ a["${'語'.repeat(50)}"] }}`, 40);
  expect(widest(text.replaceAll('語', 'xx'))).toBe(39);
});

test.each([
  ['50', 50],
  ['', 100],
  ['wide', 100],
  ['-5', 100],
])('with COLUMNS=%s a pipe is %i wide', async (COLUMNS, width) => {
  const { run } = quickSandbox({ 't.liquid': `{{ ${'x'.repeat(300)} }}` });
  const { stdout } = await run(['paths', 't.liquid'], { env: { COLUMNS } });
  expect(widest(stdout)).toBe(width);
});

test('the JSON keeps every level and file', async () => {
  const { run } = quickSandbox({
    'page.liquid': '{% render "up", c: a %}',
    'up.liquid': templates.up,
  });
  const { needs } = JSON.parse((await run(['paths', 'page.liquid', '--format', 'json'])).stdout);
  expect(needs).toContainEqual(
    expect.objectContaining({
      path: 'a.parent.name',
      locations: [expect.objectContaining({ file: 'up.liquid' })],
    }),
  );
});
