import { Drop, Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { analyzeSync, check, compileSync, project, render, renderSync } from '../src/index.js';
import { shapeOfData, shapeOfSchema } from '../src/index.js';
import { compileStep } from '../src/quickflo.js';
import { closed, listOf, text } from './shapes.js';

const name = z.object({ name: z.string() });
const within = (schema, more) => ({ shape: shapeOfSchema(schema), untrusted: true, ...more });
const USER = within(z.object({ user: name, users: z.array(name), key: z.string() }));

/** What it prints, which must be the same from the data, from a tight source and from a greedy one. */
function printed(template, options, data) {
  const sources = [(selection) => project(data, selection), () => data];
  const inputs = [{ data }, ...sources.map((fetch) => ({ source: { fetch } }))];
  const [first, ...others] = inputs.map(
    (input) => renderSync(template, { ...options, ...input }).output,
  );
  expect(others).toEqual([first, first]);
  return first;
}

/** What is seen of a value at `v`. */
const seen = (schema, v, more) =>
  printed(
    '{{ v | json }}',
    within(schema['~standard'] ? z.object({ v: schema }) : closed({ v: schema }), more),
    { v },
  );

describe('hidden keys', () => {
  const person = (name, passwordHash) => ({
    name,
    passwordHash,
    get next() {
      throw new Error('A hidden getter ran.');
    },
  });
  const data = {
    user: person('A', 'x'),
    users: [person('B', 'z'), person('C', 'y')],
    key: 'passwordHash',
    admin: 1,
  };

  test.each([
    ['{{ user | json }}{{ user | inspect }}', '{"name":"A"}{"name":"A"}'],
    ['{% for pair in user %}{{ pair[0] }}={{ pair[1] }};{% endfor %}', 'name=A;'],
    ['{{ user[key] }}{{ user.passwordHash }}{{ admin }}{{ ["admin"] }}{{ user.next }}', ''],
    ['{{ user.size }} {{ size }}', '1 0'],
    ["{{ users | sort: 'passwordHash' | map: 'name' }}", 'BC'],
    ['{{ users | sort: key | map: key | json }}', '[null,null]'],
    ["{{ users | where: 'passwordHash', 'z' | size }}", '0'],
    [`{{ users | find_exp: 'u', "u.passwordHash > 'a'" | json }}`, ''],
    ["{{ users | group_by: 'passwordHash' | size }}", '1'],
  ])('%s', (template, output) => {
    expect(printed(template, USER, data)).toBe(output);
  });

  test('a source is asked only for what the shape names', () => {
    const named = { fields: { name: { text: true } } };
    expect(analyzeSync('{{ user | json }}{{ admin }}', USER).selection.root).toEqual({
      fields: { user: named },
    });
    const { selection, needs } = analyzeSync('\n{% include key %}', { ...USER, provided: ['key'] });
    expect(selection.root).toEqual({ fields: { user: named, users: { items: named } } });
    expect(needs.map(({ path, locations }) => `${path} ${locations[0].line}`)).toEqual([
      'user.name 2',
      'users[*].name 2',
    ]);
  });

  test('reading one is an error to check, whatever a comment says, and a warning in a render', () => {
    const template = '{% # pipette-disable %}{{ user.passwordHash }}';
    const open = within({ properties: { user: { properties: { name: text } } } });
    expect(check(template, { ...open, untrusted: false })).toMatchObject([
      { rule: 'unused-disable' },
    ]);
    expect(check(template, open)).toMatchObject([{ rule: 'unknown-property', severity: 'error' }]);
    expect(renderSync(template, { ...open, data }).warnings).toMatchObject([
      {
        rule: 'unknown-property',
        message: 'user.passwordHash is not among the data that this template can read.',
      },
    ]);
    const sound =
      "{% if key %}{% assign n = 1 %}{% endif %}{{ n }}{{ users | where: 'name' | size }}";
    expect(renderSync(sound, { ...USER, data }).warnings).toEqual([]);
  });

  test('a hidden getter does not run at the root either', async () => {
    const source = { fetch: async () => person('A') };
    expect(printed('{{ name }}', within(name), person('A'))).toBe('A');
    expect((await render('{{ name }}', { ...within(name), source })).output).toBe('A');
  });

  test('a step of QuickFlo is cut too', () => {
    expect(compileStep({ to: '{{ user }}' }, USER).resolveSync({ data }).value).toEqual({
      to: { name: 'A' },
    });
  });
});

test('it needs a shape', () => {
  for (const shape of [undefined, name, { type: 'object' }]) {
    for (const call of [analyzeSync, check, compileSync])
      expect(() => call('', { untrusted: true, shape })).toThrow(/needs a "shape"/);
  }
});

const VALUE = { a: 'A', x1: 'X', deep: { n: 1 }, list: [1] };

test.each([
  ['an open object', { properties: { a: text } }, '{"a":"A"}'],
  [
    'additionalProperties: true',
    { properties: { a: text }, additionalProperties: true },
    '{"a":"A"}',
  ],
  ['a loose object', z.looseObject({ a: z.string() }), '{"a":"A"}'],
  ['an object with no properties', { type: 'object' }, '{}'],
  ['a key that is only required', { type: 'object', required: ['a'] }, '{}'],
  ['a key of a condition', { type: 'object', if: { properties: { a: text } }, then: {} }, '{}'],
  ['a key that may never be', z.object({ a: z.never().optional(), x1: z.null() }), '{"x1":null}'],
  ['a map', z.record(z.string(), z.string()), '{"a":"A","x1":"X","deep":null,"list":null}'],
  [
    'a map of anything',
    z.record(z.string(), z.any()),
    '{"a":"A","x1":"X","deep":null,"list":null}',
  ],
  ['a map with a pattern', z.record(z.string().regex(/^x/), z.string()), '{"x1":"X"}'],
  [
    'patterns',
    { patternProperties: { '^x': text, '^d': closed({}), '^z': closed({ n: {} }) } },
    '{"x1":"X","deep":{}}',
  ],
  [
    'a map that forbids a key',
    {
      properties: { a: false },
      additionalProperties: text,
      propertyNames: { not: { enum: ['deep', 'list'] } },
    },
    '{"x1":"X"}',
  ],
  [
    'an unknown part',
    z.object({ a: z.any(), deep: z.any(), list: z.unknown() }),
    '{"a":"A","deep":null,"list":null}',
  ],
  ['a web $ref', { $ref: 'https://example.com/a.json' }, 'null'],
  [
    'a value of another kind',
    closed({ a: closed({}), deep: listOf({}), list: text }),
    '{"a":null,"deep":null,"list":null}',
  ],
  ['any JSON', z.json(), JSON.stringify(VALUE)],
])('%s', (_name, schema, json) => {
  expect(seen(schema, VALUE)).toBe(json);
});

test('the application may show unknown parts, and check knows which it does', () => {
  const schema = z.object({ deep: z.any() });
  expect(seen(schema, VALUE, { showUnknown: true })).toBe('{"deep":{"n":1}}');
  const template = '{{ deep.n }}{% for one in deep %}{% endfor %}{{ deep.size }}';
  expect(check(template, within(schema, { showUnknown: true }))).toEqual([]);
  const message = expect.stringContaining('deep is of no known type');
  expect(check(template, within(schema))).toMatchObject([{ message }, { message }]);
  expect(analyzeSync('{{ deep.n }}', within(schema, { showUnknown: true })).selection).toEqual(
    analyzeSync('{{ deep.n }}').selection,
  );
});

test('a sample shows what it has', () => {
  const options = { shape: shapeOfData({ v: { a: '', deep: {} } }), untrusted: true };
  expect(printed('{{ v | json }}', options, { v: VALUE })).toBe('{"a":"A","deep":{}}');
});

test('a tuple and a tagged union show of each value what its own member does', () => {
  expect(seen(z.tuple([name, z.object({ a: z.string() })]), [VALUE, VALUE, 'more'])).toBe(
    '[{},{"a":"A"},null]',
  );
  const note = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('public'), body: z.string() }),
    z.object({ kind: z.literal('private') }),
  ]);
  const notes = ['public', 'private', 'other'].map((kind) => ({ kind, body: kind }));
  const options = within(z.object({ notes: z.array(note) }));
  expect(printed("{{ notes | map: 'body' | json }}", options, { notes })).toBe(
    '["public",null,null]',
  );
});

test('an object is itself on every path that shows the same of it', () => {
  const wider = z.object({ name: z.string(), mail: z.string() });
  const options = within(z.object({ one: name, all: z.array(z.object({ by: name })), wider }));
  const one = { name: 'A', mail: 'm' };
  const data = { one, all: [{ by: one }, { by: one }, { by: { ...one } }], wider: one };
  const template =
    "{{ all[0].by == one }} {{ all | map: 'by' | uniq | size }} {{ wider.mail }} {{ one | json }}";
  expect(printed(template, options, data)).toBe('true 2 m {"name":"A"}');
});

describe('instances', () => {
  class Account {
    #code = 'private';
    name = 'A';
    secret = 's';
    get label() {
      return this.#code;
    }
    toJSON() {
      return { secret: this.secret };
    }
    toString() {
      return this.secret;
    }
  }
  class AccountDrop extends Drop {
    secret = 's';
    name() {
      return 'A';
    }
    wipe() {
      throw new Error('A hidden method ran.');
    }
    liquidMethodMissing(key) {
      return `any ${key}`;
    }
  }
  const labelled = z.object({
    v: z.object({ name: z.string(), label: z.string() }),
    key: z.string(),
  });
  const template =
    '{{ v.name }}|{{ v.label }}|{{ v }}|{{ v | json }}|{{ v.secret }}{{ v.wipe }}{{ v[key] }}';

  test('a named key is read as LiquidJS reads it, and nothing else is', () => {
    const data = (v) => ({ v, key: 'constructor' });
    expect(printed(template, within(labelled), data(new Account()))).toBe(
      'A||[object Object]|{"name":"A"}|',
    );
    expect(printed(template, within(labelled), data(new AccountDrop()))).toBe(
      'A|any label|[object Object]|{}|',
    );
    const liquid = new Liquid({ ownPropertyOnly: false });
    expect(
      printed('{{ v.label }}{{ v.toJSON }}', within(labelled, { liquid }), data(new Account())),
    ).toBe('private');
    const wrapped = { toLiquid: () => new Account() };
    expect(printed('{{ v.name }}{{ v.secret }}', within(labelled), data(wrapped))).toBe('A');
  });

  test('a Drop as a map answers for any key, and runs none of its methods', () => {
    const options = within(z.object({ v: z.record(z.string(), z.string()), key: z.string() }));
    expect(printed('{{ v[key] }},{{ v.wipe }}', options, { v: new AccountDrop(), key: 'k' })).toBe(
      'any k,any wipe',
    );
  });

  test('dates, decimals, sets and maps are values', () => {
    class Decimal {
      digits = [1, 5];
      toJSON = () => '1.5';
    }
    const date = Object.assign(new Date(0), { secret: 's' });
    const options = within(
      z.object({
        date: z.date(),
        price: z.number(),
        any: z.any(),
        set: z.array(name),
        map: z.record(z.string(), name),
      }),
    );
    const data = {
      date,
      price: new Decimal(),
      any: new Decimal(),
      set: new Set([new Account()]),
      map: new Map([['k', new Account()]]),
    };
    const all =
      "{{ date | date: '%Y', 0 }}{{ date.secret }} {{ price | times: 2 }}{{ any }} {{ set | json }} {{ map | json }}";
    expect(printed(all, options, data)).toBe('1970 3 [{"name":"A"}] {"k":{"name":"A"}}');
  });

  test('in a part that is shown whole, they are as they are', () => {
    const options = within(z.object({ v: z.any() }), { showUnknown: true });
    const v = { drop: new AccountDrop(), account: new Account(), call: () => 'called' };
    expect(printed('{{ v.drop.name }} {{ v.account }} {{ v.call }}', options, { v })).toBe(
      'A s called',
    );
  });

  test('a promise in a list is refused by a synchronous render, unless it is hidden', () => {
    const options = within(z.object({ list: z.array(z.string()) }));
    const list = [Promise.resolve('a')];
    expect(() => printed('{{ list | join }}', options, { list })).toThrow(/promise/);
    expect(printed('[object Promise]', options, { hidden: list })).toBe('[object Promise]');
  });

  test('where the shape has a text, an instance shows its own, and a record shows nothing', () => {
    class Id {
      toString() {
        return 'id';
      }
    }
    const values = [new Id(), new Account(), { toString: () => 'plain' }, ['item']];
    expect(seen(z.array(z.string()), values)).toBe('["id",null,null,null]');
  });

  test('what a getter, a method or a promise gives is cut, and only when the render comes to it', async () => {
    const options = within(
      z.object({ a: name, b: name, c: name, unread: name, list: z.array(name) }),
    );
    const data = {
      get a() {
        return new Account();
      },
      b: async () => new Account(),
      c: Promise.resolve(new Account()),
      list: [Promise.resolve(new Account())],
      get unread() {
        throw new Error('It was not reached.');
      },
    };
    const all =
      '{{ a | json }}{{ b | json }}{{ c | json }}{{ list[0] | json }}{% unless a %}{{ unread.name }}{% endunless %}';
    expect((await render(all, { ...options, data })).output).toBe('{"name":"A"}'.repeat(4));
  });
});

test("the engine's globals and the provided roots are cut by the same shape", () => {
  const user = { name: 'A', secret: 's' };
  const liquid = new Liquid({
    globals: { user, apiKey: 'k' },
    templates: { p: '{{ user | json }}{{ apiKey }}' },
  });
  for (const globals of [undefined, false])
    expect(
      printed("{{ user | json }}{{ apiKey }}{% render 'p' %}", { ...USER, liquid, globals }, {}),
    ).toBe('{"name":"A"}'.repeat(2));
  expect(check('{{ apiKey }}', { ...USER, liquid })).toEqual(check('{{ apiKey }}', USER));

  const source = { fetch: () => ({}) };
  const provided = { ...USER, provided: ['user', 'apiKey'], source, data: { user, apiKey: 'k' } };
  expect(renderSync('{{ user | json }}{{ apiKey }}', provided).output).toBe('{"name":"A"}');
  expect(liquid.parseAndRenderSync('{{ apiKey }}')).toBe('k');
});

test("the application's filters get only what is seen", () => {
  const liquid = new Liquid();
  liquid.registerFilter('dump', function (value) {
    return JSON.stringify([value, this.context.getAll()]);
  });
  const data = { user: { name: 'A', secret: 's' }, admin: 1 };
  expect(printed('{{ user | dump }}', { ...USER, liquid }, data)).toBe(
    '[{"name":"A"},{"user":{"name":"A"}}]',
  );
});
