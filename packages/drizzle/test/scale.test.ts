import { render } from '@liquid-pipette/core';
import { eq, relations } from 'drizzle-orm';
import { Liquid } from 'liquidjs';
import { beforeAll, expect, test } from 'vitest';
import { drizzleSource } from '../src/index.js';
import { onEachDatabase } from './databases.js';

// More than any database takes parameters. No column but the primary key has an index.
const PARENTS = 70_000;
const CHAIN = 90;
const liquid = new Liquid({
  templates: {
    up: "{{ it.id }},{% if it.parent %}{% render 'up', it: it.parent %}{% endif %}",
    down: "{{ it.id }},{% for child in it.children %}{% render 'down', it: child %}{% endfor %}",
  },
});

onEachDatabase((engine) => {
  let sourceWith;
  beforeAll(async () => {
    const { table, integer } = engine.types;
    const [parents, kids, links] = ['parents', 'kids', 'links'].map((name) =>
      table(name, { id: integer().primaryKey(), up: integer(), zero: integer() }),
    );
    const to = (own, other) => ({ fields: [own.up], references: [other.id], relationName: 'up' });
    const schema = {
      parents,
      kids,
      links,
      ofParents: relations(parents, ({ one, many }) => ({
        kids: many(kids, { relationName: 'up' }),
        link: one(links, { fields: [parents.zero], references: [links.zero] }),
      })),
      ofKids: relations(kids, ({ one }) => ({ parent: one(parents, to(kids, parents)) })),
      ofLinks: relations(links, ({ one, many }) => ({
        parent: one(links, to(links, links)),
        all: many(parents),
        children: many(links, { relationName: 'up' }),
      })),
    };
    const fill = (
      name,
      length,
      up,
    ) => `create table ${name} (id integer primary key, up integer, zero integer);
      with recursive n(id) as (select 1 union all select id + 1 from n where id < ${length})
      insert into ${name} select id, ${up}, 0 from n;`;
    await engine.run(
      fill('parents', PARENTS, 0) +
        fill('kids', 2 * PARENTS, '(id + 1) / 2') +
        fill('links', CHAIN, 'nullif(id - 1, 0)'),
    );
    sourceWith = (more) =>
      drizzleSource({
        ...more,
        db: engine.open({ schema }),
        roots: {
          parents: { many: 'parents' },
          top: { one: 'links' },
          bottom: { one: 'links', where: eq(links.id, CHAIN) },
        },
      });
  });

  async function run(template) {
    engine.log.length = 0;
    const { output } = await render(template, {
      liquid,
      source: sourceWith(),
      limits: { renderMs: 100_000 },
    });
    return [output, engine.log.length];
  }
  const listOf = (length, make) => Array.from({ length }, (_, at) => `${make(at + 1)},`).join('');

  test.each([
    ["{{ p.kids | map: 'id' | join: '+' }}", (id) => `${2 * id - 1}+${2 * id}`],
    ['{{ p.kids.first.parent.id }}', (id) => id],
    ['{{ p.kids.size }}', () => 2],
  ])('%s of very many rows takes two statements', async (body, expected) => {
    const [output, statements] = await run(`{% for p in parents %}${body},{% endfor %}`);
    expect([output === listOf(PARENTS, expected), statements]).toEqual([true, 2]);
  });

  test('a long list that is only counted has its length', async () => {
    expect(await run('{{ parents.size }} {{ parents.last.id }} {{ parents[-2].id }}')).toEqual([
      `${PARENTS} ${PARENTS} ${PARENTS - 1}`,
      1,
    ]);
    expect(
      await run(
        '{% for p in parents %}{% if forloop.last %}{{ forloop.index }}{% endif %}{% endfor %}',
      ),
    ).toEqual([`${PARENTS}`, 1]);
  });

  test('a template cannot have the same rows sent without end', async () => {
    // Each is longer than the last, and comes a statement later.
    const reads = Array.from(
      { length: 14 },
      (_, at) => `{{ top${'.children[0]'.repeat(at)}.all[${900 + at}].id }}`,
    );
    const failure = await render(reads.join(''), { source: sourceWith({ maxRows: 1000 }) }).catch(
      (error) => error,
    );
    expect(failure.diagnostics).toMatchObject([{ rule: 'limit' }]);
    expect(
      (await render(reads.join(''), { source: sourceWith({ maxRows: 2000 }) })).output,
    ).toMatch(/^901902/);
  });

  test('a recursion takes no statement for each level', async () => {
    expect(await run("{% render 'down', it: top %}")).toEqual([listOf(CHAIN, (id) => id), 2]);
    expect(await run("{% render 'up', it: bottom %}")).toEqual([
      listOf(CHAIN, (id) => CHAIN + 1 - id),
      2,
    ]);
  });
});
