import { check, render, renderSync } from '@liquid-pipette/core';
import { eq, relations } from 'drizzle-orm';
import { NoopCache } from 'drizzle-orm/cache/core';
import { int, mysqlTable } from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql-proxy';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pg-proxy';
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import { drizzle as onSqlite } from 'drizzle-orm/sqlite-proxy';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { drizzleSource, shapeOfDrizzle } from '../src/index.js';

const users = pg.pgTable('users', {
  id: pg.serial().primaryKey(),
  name: pg.text(),
  hash: pg.text(),
});
const posts = pg.pgTable('posts', {
  id: pg.serial().primaryKey(),
  state: pg.pgEnum('state', ['draft', 'live'])(),
  tags: pg.text().array(),
  meta: pg.jsonb(),
  author: pg.integer(),
});
const visits = pg.pgTable('visits', { page: pg.text() });
const absent = pg.pgTable('absent', { id: pg.serial() });
const schema = {
  users,
  blogPosts: posts,
  visits,
  ofUsers: relations(users, ({ many }) => ({
    posts: many(posts),
    visits: many(visits),
    gone: many(absent),
  })),
  ofPosts: relations(posts, ({ one }) => ({
    author: one(users, { fields: [posts.author], references: [users.id] }),
  })),
};
const dbThat = (answer) => drizzle(answer, { schema });
const db = dbThat(() => expect.unreachable());
const roots = { user: { one: 'users' } };
const mysql = onMysql(() => undefined, { schema: { users: mysqlTable('users', { id: int() }) } });

test.each([
  [{ db: undefined }, /^db must be a Drizzle database .* drizzle\(client, { schema }\)/],
  [{ db: drizzle(() => undefined) }, /^db must be a Drizzle database that was given its tables/],
  [{ db: mysql }, /^db has no table of PostgreSQL or SQLite/],
  [{ roots: undefined }, 'roots must be an object.'],
  [
    { roots: { post: { one: 'blog_posts' } } },
    'roots.post names "blog_posts", which is no table of the schema. Did you mean "blogPosts"?',
  ],
  [{ roots: { post: { many: 'toString' } } }, 'There are: users, blogPosts, visits.'],
  [{ roots: { post: { one: posts } } }, `roots.post.one must be a table's key in the schema`],
  [
    { roots: { post: 'blogPosts' } },
    'roots.post must be an object with one, many, where, orderBy.',
  ],
  [{ roots: { post: {} } }, 'roots.post must name its table with either "one" or "many".'],
  [{ roots: { user: { one: 'users', many: 'users' } } }, 'either "one" or "many"'],
  [
    { roots: { user: { one: 'users', were: eq(users.id, 1) } } },
    'roots.user has the unknown key "were". Did you mean "where"?',
  ],
  [{ roots: { user: { one: 'users', where: { id: 1 } } } }, 'roots.user.where must be a condition'],
  [{ roots: { user: { one: 'users', where: 'id = 1' } } }, 'roots.user.where must be a condition'],
  [{ roots: { user: { one: 'users', orderBy: ['name'] } } }, 'roots.user.orderBy must be a column'],
  [
    { relations: { user: {} } },
    'relations names "user", which is no table of the schema. Did you mean "users"?',
  ],
  [
    { relations: { users: { post: {} } } },
    'relations.users names "post", which is no relation of users. Did you mean "posts"?',
  ],
  [{ relations: { users: { where: eq(users.id, 1) } } }, /^relations.users.where /],
  [
    { allow: { users: ['nmae'] } },
    'allow.users names "nmae", which is no column or relation of users. Did you mean "name"?',
  ],
  [{ allow: { users: true } }, 'allow.users must be a list'],
  [{ allow: {} }, 'allow has no list for "users", which the root "user" leads to.'],
  [
    { allow: { users: ['posts'] } },
    'allow has no list for "blogPosts", which users.posts leads to.',
  ],
  [{ alow: {} }, 'The argument has the unknown key "alow". Did you mean "allow"?'],
  [{ maxRows: 0 }, 'maxRows must be a whole number, 1 or more.'],
])('options that do not fit are refused at once: %#', (more, message) => {
  for (const make of [drizzleSource, shapeOfDrizzle])
    expect(() => make({ db, roots, ...more })).toThrow(message);
});

test.each([
  ['visits', 'users.visits cannot be followed. There is not enough information to infer relation'],
  ['gone', 'users.gone cannot be followed. Add its table "absent" to the schema.'],
])('the broken relation %s is a fault only where it is read', async (name, message) => {
  const options = { db, roots };
  await expect(
    render(`{{ user.${name}.size }}`, { source: drizzleSource(options) }),
  ).rejects.toThrow(message);
  expect(
    check('{{ user.name }}{{ user | json }}', { shape: shapeOfDrizzle(options), untrusted: true }),
  ).toEqual([]);
});

test.each([
  new Error('Cannot reach postgres://ada:s3cret@db.example/shop now'),
  Object.assign(new TypeError('Invalid URL'), { input: 'postgresql://ada:s3cret@db.example:x' }),
  new AggregateError([new Error("host=db password='s3cret too' refused")], 'All failed'),
  new Error('Closed', { cause: new Error('libsql://db.example?authToken=s3cret') }),
])('no error shows a connection string: %#', async (thrown) => {
  const source = drizzleSource({ db: dbThat(() => Promise.reject(thrown)), roots });
  const error = await render('{{ user.name }}', { source }).catch((error) => error);
  expect(error.cause).toBe(thrown);
  expect(inspect(error, { depth: 9 })).not.toContain('s3cret');
});

test('a failure on a table with no key says what a view needs', async () => {
  const failing = dbThat(() => Promise.reject(new Error('column visits.ctid does not exist')));
  const source = drizzleSource({ db: failing, roots: { visits: { many: 'visits' } } });
  await expect(render('{{ visits[0].page }}', { source })).rejects.toThrow(
    'If visits is a view, mark its primary key',
  );
});

const allow = { users: ['name', 'posts'], blogPosts: ['state', 'tags', 'meta', 'author'] };

test.each([
  ['{{ user.hash }}', 'user has no property "hash".'],
  ['{{ usr.name }}', 'Did you mean "user"?'],
  ['{% for p in user.posts %}{{ p.author.nmae }}{% endfor %}', 'Did you mean "name"?'],
  ["{% if user.posts[0].state == 'Live' %}!{% endif %}", 'Did you mean "live"?'],
  ['{{ user.posts.state }}', 'list'],
  ['{{ user.posts[0].author }}', '[object Object]'],
])('the shape finds the mistake in %s', (template, message) => {
  const shape = shapeOfDrizzle({ db, roots, allow });
  expect(check(template, { shape }).map((one) => one.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

test('an allowed JSON column may hold anything, and is seen whole', async () => {
  const settings = { shape: shapeOfDrizzle({ db, roots, allow }), untrusted: true };
  const template =
    '{% assign p = user.posts[0] %}{{ p.meta.a[0].b }} {{ p.meta.c }} {{ p.tags | join }} {{ p | json }}';
  const data = { user: { posts: [{ id: 1, tags: ['x'], meta: { a: [{ b: 2 }], c: 3 } }] } };
  expect(check(template, settings)).toEqual([]);
  expect((await render(template, { ...settings, data })).output).toBe(
    '2 3 x {"tags":["x"],"meta":{"a":[{"b":2}],"c":3}}',
  );
});

test('the source keeps to the list too, and says so', async () => {
  const sent = [];
  const answer = async (text) => (sent.push(text), { rows: [['Ada', '1']] });
  const source = drizzleSource({ db: dbThat(answer), roots, allow });
  const { output, warnings } = await render('{{ user | json }}\n{{ user.hash }}', { source });
  expect([output, sent]).toEqual(['{"name":"Ada"}\n', [expect.not.stringContaining('hash')]]);
  expect(warnings).toMatchObject([
    {
      message: 'users.hash is not in "allow", so the template gets nothing for it.',
      location: { line: 2 },
    },
  ]);
});

test("Drizzle's cache is passed by", async () => {
  const { prototype } = Object.getPrototypeOf(NoopCache);
  const cache = Object.assign(Object.create(prototype), {
    strategy: () => 'all',
    get: async () => ({ rows: [['Stale', '1']] }),
  });
  const cached = drizzle(async () => ({ rows: [['Fresh', '1']] }), { schema, cache });
  expect(await cached.select({ name: users.name }).from(users)).toEqual([{ name: 'Stale' }]);
  const { output } = await render('{{ user.name }}', {
    source: drizzleSource({ db: cached, roots }),
  });
  expect(output).toBe('Fresh');
});

test('renderSync says that a driver of SQLite is asynchronous', () => {
  const remote = onSqlite(async () => ({ rows: [] }), {
    schema: { users: sqliteTable('users', { id: integer() }) },
  });
  const source = drizzleSource({ db: remote, roots });
  expect(() => renderSync('{{ user.id }}', { source })).toThrow('Use the asynchronous form');
});
