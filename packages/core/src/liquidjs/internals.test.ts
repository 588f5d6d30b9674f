import { Context, Liquid, toValueSync } from 'liquidjs';
import { expect, test } from 'vitest';
import { builtInName } from './builtIns.js';
import { deriveEngine, engineOf, loadPartial, meter, perRender, readProperty } from './engine.js';
import * as fields from './tagFields.js';
import { filterCalls, isOutputEscape, operatorOf, textOf, textStart } from './tokens.js';

// These fail when an upgrade of LiquidJS moves a field that it does not document.
const liquid = new Liquid({ templates: { p: 'partial' }, outputEscape: 'escape' });
const parse = (source) => liquid.parse(source, 'f')[0];

test('fields of tags', () => {
  const render = fields.renderFields(parse("{% render 'p' with a as x, for b as y, k: c %}"));
  expect([render.file, render.currentFile, render.with.alias, render.forBinding.alias]).toEqual([
    'p',
    'f',
    'x',
    'y',
  ]);
  expect(fields.partialArguments(render).map((token) => token?.getText())).toEqual([
    'c',
    undefined,
    'a',
  ]);
  expect(fields.includeFields(parse("{% include 'p' with a %}")).withVar.getText()).toBe('a');
  expect(fields.layoutFields(parse("{% layout 'p' %}")).file).toBe('p');
  expect(fields.assignFields(parse('{% assign a = b %}')).identifier.content).toBe('a');
  expect(fields.counterFields(parse('{% increment a %}')).identifier.content).toBe('a');
  expect(fields.echoFields(parse('{% echo a %}')).value.initial.postfix).toHaveLength(1);
  const { group, candidates } = fields.cycleFields(parse('{% cycle g: a, b %}'));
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

test('a partial shares the meter and the state of its render', () => {
  const context = new Context({}, liquid.options, {}, { liquid });
  const seen = { lengths: [], ticks: 0 };
  meter(context, { allocate: (length) => seen.lengths.push(length), tick: () => seen.ticks++ });
  const stateOf = perRender(() => ({}));
  liquid.renderSync(liquid.parse('{% for i in (1..7) %}{% endfor %}'), context.spawn());
  expect([seen.lengths, seen.ticks > 0]).toEqual([[7], true]);
  expect(stateOf(context.spawn())).toBe(stateOf(context));
});

test('the engine', () => {
  expect(builtInName(toValueSync(loadPartial(liquid, 'partials', 'p', true))[0])).toBe('html');
  expect(engineOf([parse('{{ a | upcase }}')])).toBe(liquid);
  expect(readProperty(new Context(), [1, 2], 'last')).toBe(2);
  expect(deriveEngine(liquid, {}).parseAndRenderSync("{% include 'p' %}{{ '<' }}")).toBe(
    'partial&lt;',
  );
});
