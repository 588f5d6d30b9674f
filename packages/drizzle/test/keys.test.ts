import { render } from '@liquid-pipette/core';
import { checkSource } from '@liquid-pipette/core/testing';
import { relations, sql } from 'drizzle-orm';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { drizzleSource } from '../src/index.js';
import { onEachDatabase } from './databases.js';

const bytea = pg.customType({ dataType: () => 'bytea' });
const uuid = (digit) => `'${digit.repeat(8)}-0000-0000-0000-000000000000'`;
const BIG = ['9007199254740992', '9007199254740993'];

/** The column in the schema, its types in the two tables, two keys, and how the other table spells those. */
const KEYS = {
  postgres: [
    [
      'a big integer that is read as a number',
      () => pg.bigint({ mode: 'number' }),
      ['bigint'],
      BIG,
    ],
    [
      'a bigint beside an integer',
      () => pg.bigint({ mode: 'bigint' }),
      ['bigint', 'integer'],
      ['1', '2'],
    ],
    [
      'a time with microseconds',
      () => pg.timestamp(),
      ['timestamp'],
      ["'2026-01-01 0:0:0.000001'", "'2026-01-01 0:0:0.000002'"],
    ],
    ['a decimal in two scales', () => pg.numeric(), ['numeric'], ['1.0', '2.50'], ['1', '2.5']],
    ['a padded text', () => pg.char({ length: 4 }), ['char(4)', 'char(6)'], ["'a'", "'b'"]],
    ['a uuid that the schema calls a text', () => pg.text(), ['uuid'], [uuid('1'), uuid('a')]],
    ['bytes', () => bytea(), ['bytea'], ["'\\x00'", "'\\xff22'"]],
    ['a boolean', () => pg.boolean(), ['boolean'], ['false', 'true']],
    ['an enum', () => pg.pgEnum('Mood', ['sad', 'glad'])(), ['"Mood"'], ["'sad'", "'glad'"]],
  ],
  sqlite: [
    ['a big integer that is read as a number', () => sqlite.integer(), ['integer'], BIG],
    [
      'a text in any letter case',
      () => sqlite.text(),
      ['text collate nocase'],
      ["'a'", "'B'"],
      ["'A'", "'b'"],
    ],
    [
      'a number beside its text',
      () => sqlite.integer(),
      ['integer', 'text'],
      ['1', '2'],
      ["'1'", "'2'"],
    ],
    ['a text that is JSON', () => sqlite.text(), ['text'], [`'["a"]'`, `'{"b": 1}'`]],
    ['a real', () => sqlite.real(), ['real'], ['0.3', '0.1 + 0.2']],
    ['bytes', () => sqlite.blob({ mode: 'buffer' }), ['blob'], ["x''", "x'ff22'"]],
  ],
};

const TEMPLATE = `{% for o in owners %}{{ o.name }}:{{ o.things | map: 'name' | join }}
{{- o.things.size }}{{ o.things.first.owner == o }}{{ o.things.last.name }};{% endfor %}{{ owner.things.size }}`;

onEachDatabase((engine) => {
  const { table, text, isPostgres, primaryKey } = engine.types;

  function sourceOver(owners, things, more = {}) {
    const schema = {
      owners,
      things,
      ofOwners: relations(owners, ({ many }) => ({ things: many(things) })),
      ofThings: relations(things, ({ one }) => ({
        owner: one(owners, { fields: [things.key], references: [owners.key] }),
      })),
    };
    const roots = { owners: { many: 'owners' }, owner: { one: 'owners' } };
    return drizzleSource({ db: engine.open({ schema }), roots, ...more });
  }

  async function create([type, otherType = type], [a, b], [otherA, otherB] = [a, b], prefix = '') {
    await engine.run(`drop table if exists ${prefix}owners; drop table if exists ${prefix}things;
      create table ${prefix}owners (key ${type} primary key, name text);
      create table ${prefix}things (name text primary key, key ${otherType});
      insert into ${prefix}owners values (${b}, 'B'), (${a}, 'A');
      insert into ${prefix}things values ('z', ${otherB}), ('y', ${otherA}), ('x', ${otherB});`);
  }
  const tablesOf = (column, make = table) => [
    make('owners', { key: column().primaryKey(), name: text() }),
    make('things', { name: text().primaryKey(), key: column() }),
  ];
  const outputOf = async (source, template = TEMPLATE) =>
    (await render(template, { source })).output;
  const EXPECTED = 'A:y1truey;B:x z2truez;1';

  test.each(KEYS[isPostgres ? 'postgres' : 'sqlite'])(
    'a key may be %s',
    async (name, column, ...rows) => {
      if (name === 'an enum') await engine.run(`create type "Mood" as enum ('sad', 'glad')`);
      await create(...rows);
      expect(await outputOf(sourceOver(...tablesOf(column)))).toBe(EXPECTED);
    },
  );

  if (isPostgres)
    test('tables may be in a schema of their own', async () => {
      await engine.run('create schema shop');
      await create(['integer'], ['1', '2'], undefined, 'shop.');
      const tables = tablesOf(pg.integer, pg.pgSchema('shop').table);
      expect(await outputOf(sourceOver(...tables))).toBe(EXPECTED);
    });

  // PGlite has no such collation.
  if (engine.name !== 'PGlite')
    test('a recursion keeps keys apart that differ only in letter case', async () => {
      const collation = `create collation nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false);`;
      await engine.run(`${isPostgres ? collation : ''}
        create table nodes (key text collate nocase primary key, up text collate nocase);
        insert into nodes values ('a', null), ('b', 'a'), ('c', 'A'), ('d', 'B'), ('e', 'b')`);
      const nodes = table('nodes', { key: text().primaryKey(), up: text() });
      const ofNodes = relations(nodes, ({ one }) => ({
        parent: one(nodes, { fields: [nodes.up], references: [nodes.key] }),
      }));
      const source = drizzleSource({
        db: engine.open({ schema: { nodes, ofNodes } }),
        roots: { nodes: { many: 'nodes' } },
      });
      const liquid = new Liquid({
        templates: {
          up: "{{ it.key }}{% if it.parent %}{% render 'up', it: it.parent %}{% endif %}",
        },
      });
      const { output } = await render(
        "{% for it in nodes %}{% render 'up', it: it %},{% endfor %}",
        { liquid, source },
      );
      expect(output).toBe('a,ba,ca,dba,eba,');
    });

  test('raw SQL may name a column that another table has too', async () => {
    await create(['integer'], ['1', '2']);
    const own = { where: sql`name <> 'z' or key = 0`, orderBy: sql`key desc` };
    const source = sourceOver(...tablesOf(engine.types.integer), {
      roots: { owners: { many: 'owners', ...own }, owner: { one: 'owners', ...own } },
      relations: { owners: { things: own }, things: { owner: own } },
    });
    expect(await outputOf(source)).toBe('B:x1truex;A:y1truey;1');
  });

  test('a unique column stands in for a primary key', async () => {
    await create(['integer'], ['1', '2']);
    const [owners] = tablesOf(engine.types.integer);
    const things = table('things', {
      name: text().notNull().unique(),
      key: engine.types.integer(),
    });
    expect(await outputOf(sourceOver(owners, things))).toBe(EXPECTED);
  });

  test('a link to one row by a column that is not unique takes the first', async () => {
    await create(['integer'], ['1', '2']);
    const [owners, things] = tablesOf(engine.types.integer);
    const ofOwners = relations(owners, ({ one }) => ({
      thing: one(things, { fields: [owners.key], references: [things.key] }),
    }));
    const db = engine.open({ schema: { owners, things, ofOwners } });
    const source = drizzleSource({ db, roots: { owners: { many: 'owners' } } });
    expect(await outputOf(source, "{{ owners | map: 'thing.name' }}")).toBe('yx');
  });

  if (!isPostgres)
    test('rows with a null in their primary key stay apart', async () => {
      await engine.run(`create table pairs (a, b, c, primary key (a, b));
        insert into pairs values ('x', 'y', 'last'), ('x', null, 'one'), ('x', null, 'two')`);
      const pairs = table('pairs', { a: text(), b: text(), c: text() }, ({ a, b }) => [
        primaryKey({ columns: [a, b] }),
      ]);
      const source = drizzleSource({
        db: engine.open({ schema: { pairs } }),
        roots: { pairs: { many: 'pairs' } },
      });
      const data = {
        pairs: [
          [null, 'one'],
          [null, 'two'],
          ['y', 'last'],
        ].map(([b, c]) => ({ a: 'x', b, c })),
      };
      expect((await checkSource(source, data)).failure).toBeUndefined();
    });
});
