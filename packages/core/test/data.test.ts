import { Context, Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { analyzeSync, project, render, renderSync } from '../src/index.js';

const projected = (template, data) => project(data, analyzeSync(template).selection);
const stock = (template, data) => new Liquid().parseAndRender(template, data);

test('a render from data gives filters the very objects', () => {
  const data = { user: { name: 'A', other: 1 } };
  const liquid = new Liquid();
  liquid.registerFilter('mine', (user) => user === data.user);
  const filters = { mine: (input) => void input.read('presence') };
  expect(renderSync('{{ user | mine }}', { liquid, filters, data }).output).toBe('true');
});

test('a counter works on any root, and leaves it alone', () => {
  const root = new Proxy(
    {},
    { has: () => true, get: (_root, name) => (name === 'n' ? 4 : undefined), set: () => false },
  );
  const liquid = new Liquid({ ownPropertyOnly: false });
  expect(renderSync('{% increment n %}{{ n }}', { liquid, data: root }).output).toBe('45');
});

test('project runs a getter only when the render does, and prunes what it gives', async () => {
  const ran = [];
  const data = {
    get costly() {
      ran.push('costly');
      return Promise.reject(new Error('never waited for'));
    },
    node: {
      get next() {
        ran.push('next');
        return { name: 'N', other: 'UNREAD' };
      },
    },
  };
  const template = '{% if off %}{{ costly }}{% endif %}{{ node.next.name }}';
  const part = projected(template, data);
  expect(ran).toEqual([]);
  expect(part.node.next).toEqual({ name: 'N' });
  expect(await stock(template, part)).toBe('N');
  expect(ran).not.toContain('costly');
});

test("a getter's rejection fails the render that reads it, and nothing else", async () => {
  const data = {
    get user() {
      return Promise.reject(new Error('no such user'));
    },
  };
  const source = { fetch: (selection) => project(data, selection) };
  await expect(render('{{ user.name }}', { source })).rejects.toThrow(/no such user/i);
});

test.each([
  '{% if me == post.author %}same{% endif %}{{ post.author.mail }}{{ me.name }}',
  '{% if me == post.editor %}same{% endif %}{{ post.editor | json }}',
  '{% if team contains post.author %}in{% endif %}',
  '{{ team | push: post.author | push: post.editor | uniq | size }}',
])('identity holds through getters and methods: %s', async (template) => {
  const me = { name: 'A', mail: 'a@example.com' };
  const post = {
    get author() {
      return me;
    },
    editor: () => me,
  };
  const data = { me, team: [me], post };
  expect(await stock(template, projected(template, data))).toBe(await stock(template, data));
});

test('a Context is refused in plain words', () => {
  const data = new Context({ a: 1 });
  const attempts = [
    () => renderSync('{{ a }}', { data }),
    () => renderSync('{{ a }}', { source: { fetch: () => data } }),
    () => projected('{{ a }}', data),
  ];
  for (const attempt of attempts) expect(attempt).toThrow(/context.getAll\(\)/);
});

test('a source that is undefined is no source', () => {
  expect(renderSync('{{ a }}', { data: { a: 1 }, source: undefined }).output).toBe('1');
  expect(() => renderSync('{{ a }}', { source: undefined })).toThrow(/Pass an object as "data"/);
  expect(() => renderSync('{{ a }}', { source: {} })).toThrow(/"fetch" method/);
});

test('a provided root comes from the data or the globals, or is missed aloud', () => {
  const all = { site: { name: 'S' }, a: 'A' };
  const source = { fetch: (selection) => project(all, selection) };
  const run = (more, template = '{{ site.name }}{{ a }}') =>
    renderSync(template, { provided: ['site'], ...more });
  expect(run({ data: all }).output).toBe('SA');
  expect(run({ source, data: { site: all.site } }).output).toBe('SA');
  expect(run({ source, liquid: new Liquid({ globals: { site: all.site } }) }).output).toBe('SA');
  expect(() => run({ source })).toThrow(/1:4: "site" is listed as provided/);
  expect(run({ source }, '{% if site %}y{% endif %}').warnings).toMatchObject([
    { rule: 'missing-provided' },
  ]);
});

test('slice may ask for any length, and a range may not have it', () => {
  const template =
    "{% assign t = s | slice: 1, n %}{{ t }}{% if s == 'x' %}{% elsif s | slice: 0, n %}y{% endif %}";
  expect(renderSync(template, { data: { s: 'abc', n: 1e9 } }).output).toBe('bcy');
  expect(() => renderSync('{{ (1..n) | slice: 0, n }}', { data: { n: 1e9 } })).toThrow(
    /valueLength/,
  );
});
