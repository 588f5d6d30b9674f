import { Context, Liquid, toValueSync } from 'liquidjs';
import { expect, test } from 'vitest';
import { builtInName, learnBuiltIns } from './builtIns.js';
import {
  innermostScope,
  loopOf,
  meter,
  onEmptySpawn,
  onRead,
  onUnknownName,
  readProperty,
  variablesOf,
} from './context.js';
import { withArguments, withLoader } from './copies.js';
import { deriveEngine, engineOf, loadPartial } from './engine.js';
import { adoptingRenders, borrowRenderer } from './intercept.js';
import { fieldsOf } from './tagFields.js';
import { filterCalls, isOutputEscape, operatorOf, textOf, textStart } from './tokens.js';

// These fail when an upgrade of LiquidJS moves a field that it does not document.
const liquid = new Liquid({ templates: { p: 'partial' }, outputEscape: 'escape' });
learnBuiltIns(liquid);
const parse = (source) => liquid.parse(source, 'f')[0];

test('fields of tags', () => {
  const render = fieldsOf('render', parse("{% render 'p' with a as x, for b as y, k: c %}"));
  expect([render.file, render.currentFile, render.with.alias, render.forBinding.alias]).toEqual([
    'p',
    'f',
    'x',
    'y',
  ]);
  expect(render.hash.hash.k.getText()).toBe('c');
  expect(fieldsOf('html', parse('text')).str).toBe('text');
  expect(fieldsOf('include', parse("{% include 'p' with a %}")).withVar.getText()).toBe('a');
  expect(fieldsOf('layout', parse("{% layout 'p' %}")).file).toBe('p');
  expect(fieldsOf('assign', parse('{% assign a = b %}')).identifier.content).toBe('a');
  expect(fieldsOf('counter', parse('{% increment a %}')).identifier.content).toBe('a');
  expect(fieldsOf('echo', parse('{% echo a %}')).value.initial.postfix).toHaveLength(1);
  const { group, candidates } = fieldsOf('cycle', parse('{% cycle g: a, b %}'));
  expect([group.getText(), candidates.length]).toEqual(['g', 2]);
});

test('fields of tokens', () => {
  const { value } = parse('{{ a == b | upcase }}');
  const [own, added] = filterCalls(value);
  expect([own.handler, isOutputEscape(own.token), isOutputEscape(added.token)]).toEqual([
    liquid.filters.upcase,
    false,
    true,
  ]);
  expect(value.initial.postfix.map(operatorOf)).toEqual([undefined, undefined, '==']);
  const { token } = liquid.parse('{{ a -}}  text')[1];
  expect([textOf(token), textStart(token)]).toEqual(['text', 10]);
});

test.each(['for', 'tablerow'])('the length and the variables of a %s', (tag) => {
  const engine = new Liquid();
  const seen = [];
  engine.registerFilter('look', function () {
    seen.push([loopOf(this.context), variablesOf(this.context).includes('held')]);
  });
  engine.parseAndRenderSync(
    `{% assign a = 'held' %}{% ${tag} i in (1..2) %}{{ i | look }}{% end${tag} %}`,
  );
  expect(seen).toEqual([
    [{ length: 2, isFirst: true }, true],
    [{ length: 2, isFirst: false }, true],
  ]);
});

test('a partial shares the meter of its render', () => {
  const context = new Context({}, liquid.options, {}, { liquid });
  const seen = { lengths: [], ticks: 0 };
  meter(context, { allocate: (length) => seen.lengths.push(length), tick: () => seen.ticks++ });
  liquid.renderSync(liquid.parse('{% for i in (1..7) %}{% endfor %}'), context.spawn());
  expect([seen.lengths, seen.ticks > 0]).toEqual([[7], true]);
});

test('a context tells of names, steps and spawns', () => {
  const context = new Context({ l: [{}] }, liquid.options, { sync: true }, { liquid });
  const seen = [];
  onUnknownName(context, (name) => ({ [name]: 'found' }));
  onRead(context, (_holder, key) => seen.push(key));
  onEmptySpawn(context, () => seen.push('spawn'));
  const output = liquid.parseAndRenderSync("{{ a }}{{ l | where: 'k' }}{% render 'p' %}", context);
  expect([output, seen]).toEqual(['foundpartial', ['a', 'l', 'spawn']]);
  context.push({ inner: 1 });
  expect(innermostScope(context)).toEqual({ inner: 1 });
});

test('every body and partial is rendered through one method', () => {
  const bodies = [];
  const interceptor = {
    renderBody: (body, context, emitter, stock) => (
      bodies.push(body[0].token.getText()),
      stock(body, context, emitter)
    ),
  };
  const giveBack = borrowRenderer(liquid);
  adoptingRenders(interceptor, () =>
    liquid.parseAndRenderSync("a{% if 1 %}b{% render 'p' %}{% endif %}"),
  );
  giveBack();
  expect(bodies).toEqual(['a', 'b', 'partial']);
});

test('a copy of a tag takes other arguments and another partial', () => {
  const loading = withLoader(parse("{% render 'p' with a as x, k: b %}"), () =>
    liquid.parse('{{ x }}{{ k }}'),
  );
  const copy = withArguments(loading, (token) => () => token.getText().toUpperCase());
  expect(liquid.renderSync([copy])).toBe('AB');
});

test('the engine', () => {
  expect(builtInName(toValueSync(loadPartial(liquid, 'partials', 'p', true))[0])).toBe('html');
  expect(engineOf([parse('{{ a | upcase }}')])).toBe(liquid);
  expect(readProperty(new Context(), [1, 2], 'last')).toBe(2);
  expect(deriveEngine(liquid, {}).parseAndRenderSync("{% include 'p' %}{{ '<' }}")).toBe(
    'partial&lt;',
  );
});
