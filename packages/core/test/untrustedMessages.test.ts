import { Liquid } from 'liquidjs';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import {
  analyze,
  checkAsync,
  PipetteError,
  render,
  renderSync,
  shapeOfData,
} from '../src/index.js';

const OPTIONS = { shape: shapeOfData({ user: { name: '' }, name: '' }), untrusted: true };

/** All that an author may be shown. */
async function told(template, options) {
  const all = { ...OPTIONS, data: {}, ...options };
  const rendered = await render(template, all).catch(({ message, diagnostics }) => ({
    message,
    diagnostics,
  }));
  return JSON.stringify([rendered, await checkAsync(template, all), await analyze(template, all)]);
}

describe('partials', () => {
  const top = mkdtempSync(join(tmpdir(), 'pipette-'));
  const [folder, second] = ['given', 'second'].map((name) => join(top, name));
  mkdirSync(join(folder, 'mail'), { recursive: true });
  mkdirSync(second);
  const files = {
    'secret.liquid': 'SECRET',
    'given/top.liquid': 'top',
    'given/mail/head.liquid': "{% include '../top' %}{% include './foot' %}",
    'given/mail/foot.liquid': ' {{ user.nmae }}foot',
    'given/broken.liquid': '{% if %}',
    'second/other.liquid': 'other',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(top, name), text);
  symlinkSync(join(top, 'secret.liquid'), join(folder, 'link.liquid'));
  mkdirSync(join(folder, 'folder.liquid'));
  afterAll(() => rmSync(top, { recursive: true }));
  const liquid = new Liquid({ partials: [folder, second], extname: '.liquid', cache: true });

  test.each(['include', 'render', 'layout'])('%s does not read the working folder', async (tag) => {
    const template = `{% ${tag} 'package.json' %}`;
    const cached = new Liquid({ cache: true });
    expect(await cached.parseAndRender(template)).toContain('"version"');
    for (const engine of [undefined, cached, liquid]) {
      await expect(render(template, { ...OPTIONS, liquid: engine, data: {} })).rejects.toThrow(
        /was not found/,
      );
      expect(await checkAsync(template, { ...OPTIONS, liquid: engine })).toMatchObject([
        { severity: 'error' },
      ]);
    }
    const given = { ...OPTIONS, liquid: new Liquid({ root: '.' }), data: {} };
    expect((await render(template, given)).output).toContain('"version"');
  });

  test('those that were given are read, and go by short names', async () => {
    const template = "{% include 'mail/head' %} {% include 'other' %}";
    for (const call of [render, renderSync]) {
      const { output, warnings } = await call(template, { ...OPTIONS, liquid, data: {} });
      expect(output).toBe('top foot other');
      expect(warnings).toMatchObject([{ location: { file: 'partials/mail/foot.liquid' } }]);
    }
    const beside = { ...OPTIONS, liquid, file: join(folder, 'mail/t.liquid'), data: {} };
    expect((await render("{% include '../top' %}", beside)).output).toBe('top');
  });

  test.each([
    '../secret',
    'link',
    '../given/top',
    join(folder, 'top'),
    'mail/../../given/top',
    'folder',
    'broken',
    'none',
    'liquidjs',
  ])('nothing of the server is told for name %#', async (name) => {
    const messages = await told('{% include name %}', { liquid, data: { name } });
    expect(messages).toContain('"diagnostics"');
    const shown = (messages + (await told(`{% include '${name}' %}`, { liquid }))).replaceAll(
      name,
      '',
    );
    for (const hidden of ['SECRET', basename(top)]) expect(shown).not.toContain(hidden);
  });

  test('a store of the application gives only its own texts, and keeps its errors', async () => {
    const stored = new Liquid({ templates: { 'a/b': "{% include './c' %}", 'a/c': 'c' } });
    expect(
      (await render("{% include 'a/b' %}", { ...OPTIONS, liquid: stored, data: {} })).output,
    ).toBe('c');
    expect(await told("{% include 'constructor' %}", { liquid: stored })).not.toContain(
      'native code',
    );
    const fs = {
      resolve: (_root, name) => name,
      exists: async () => true,
      readFile: () => Promise.reject(new Error('db://SECRET')),
    };
    const messages = await told("{% include 'a' %}", {
      liquid: new Liquid({ fs, relativeReference: false }),
    });
    expect(messages).toContain('could not give this partial');
    expect(messages).not.toContain('SECRET');
  });
});

describe("the application's errors are only the cause", () => {
  const error = new Error('SECRET at /srv/app.js:1');
  const fail = () => {
    throw error;
  };
  const liquid = new Liquid();
  liquid.registerFilter('fail', fail);
  const failing = Object.defineProperty({}, 'name', { get: fail, enumerable: true });

  test.each([
    ['a filter', '{{ name | fail }}', { liquid }],
    ['a getter', '{{ user.name }}', { data: { user: failing } }],
    [
      'a promise',
      '{{ user.name }}',
      { data: { user: { then: (_resolve, reject) => reject(error) } } },
    ],
    ['toLiquid', '{{ user.name }}', { data: { user: { toLiquid: fail } } }],
    ['a source', '{{ name }}', { source: { fetch: fail } }],
    ['a waiting source', '{{ name }}', { source: { fetch: async () => fail() } }],
  ])('%s', async (_name, template, options) => {
    expect(await told(template, options)).not.toMatch(/SECRET|srv/);
    const thrown = await render(template, { ...OPTIONS, data: {}, ...options }).catch((one) => one);
    expect(thrown).toBeInstanceOf(PipetteError);
    expect(thrown.cause).toBe(error);
  });

  test("a source's warning keeps its rule, and loses its words", async () => {
    const fetch = (_selection, { warn }) => (warn({ rule: 'cut-list', message: 'SECRET' }), {});
    const messages = await told('{{ name }}', { source: { fetch } });
    expect(messages).toContain('cut-list');
    expect(messages).not.toContain('SECRET');
  });

  test("a PipetteError, and LiquidJS's words on the template, are told", async () => {
    const strict = new Liquid({ strictVariables: true });
    strict.registerFilter('money', () => {
      throw PipetteError.input('money', 'Name a currency.');
    });
    expect(await told('{{ 1 | money }}', { liquid: strict })).toContain('Name a currency.');
    expect(await told('{{ user.name }}', { liquid: strict })).toMatch(/undefined variable: user/i);
  });
});

test('a hidden key that only looks like a written one is not mentioned', async () => {
  const template = '{{ caf\u00e9 }}';
  expect(await told(template, { data: { 'cafe\u0301': 1 } })).toBe(await told(template, {}));
});
