import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { sandbox } from './support.js';

const INSTALL = "function () { this.registerFilter('money', (price) => price.cents / 100); }";
const SIGNATURES = "{ money: (price) => void price.get('cents').read('text') }";
const FILES = { 't.liquid': '{{ price | money }}', 'd.json': '{ "price": { "cents": 250 } }' };
const RENDER = ['render', 't.liquid', '--data', 'd.json'];

test.each([
  ['p.mjs', `export default ${INSTALL}; export const filters = ${SIGNATURES};`],
  ['p.cjs', `module.exports = ${INSTALL}; module.exports.filters = ${SIGNATURES};`],
  ['built.cjs', `exports.default = ${INSTALL}; exports.filters = ${SIGNATURES};`],
])('the plugin %s renders a declared filter, and its signature is used', async (name, code) => {
  const config = '{ "liquid": { "filters": ["money"] } }';
  const { run } = sandbox({ ...FILES, [name]: code, 'pipette.config.json': config });
  expect(await run(RENDER)).toMatchObject({ code: 2, stderr: expect.stringContaining('--plugin') });
  expect(await run([...RENDER, '--plugin', name])).toMatchObject({ stdout: '2.5', stderr: '' });
  const { stdout } = await run(['paths', 't.liquid', '--plugin', name, '--format', 'json']);
  expect(JSON.parse(stdout).needs).toMatchObject([{ path: 'price.cents' }]);
});

test.each([
  [undefined, /no such file/],
  ['export default (', /Unexpected end/],
  ['export const a = 1;', /"default", expected a function/],
  ['export default () => { throw new Error("no licence"); };', /no licence/],
  ['export default () => {}; export const tags = { a: "blok" };', /"tags.a"/],
])('a bad plugin is misuse: %s', async (code, message) => {
  const { run } = sandbox({ ...FILES, ...(code && { 'p.mjs': code }) });
  const { code: exit, stderr } = await run([...RENDER, '--plugin', 'p.mjs']);
  expect([exit, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).toMatch(/^error: Cannot load the plugin p\.mjs: .*\n$/);
});

test('init writes a config with which the folder is clean, and never replaces one', async () => {
  const { run, read } = quickSandbox({
    'site/index.md': '{% include nav.html %}',
    'site/_includes/nav.html': '{% seo %}{{ page.url | relative_url }}',
    'site/notes.md': 'No Liquid here.',
    'empty/a.txt': '',
  });
  expect((await run(['init', 'site'])).stdout).toContain('from 2 templates');
  expect(await run(['check', 'site'])).toMatchObject({ code: 0, stdout: '' });
  const written = read('site/pipette.config.json');
  for (const folder of ['site', 'empty', 'gone'])
    expect((await run(['init', folder])).code).toBe(2);
  expect(read('site/pipette.config.json')).toBe(written);
});

test.each([
  ['{% include a.html src="x" %}', {}, { jekyllInclude: true }],
  ['{% include a.html %}', {}, { jekyllInclude: true }],
  ['{% include a.html, src: "x" %}', {}, { dynamicPartials: false }],
  ['{% include form/b %}{% include c %}', { '.eleventy.js': '' }, { dynamicPartials: false }],
  ['{% include "c" %}{% include name %}', {}, {}],
])('init reads %j', async (page, others, options) => {
  const partials = {
    '_includes/a.html': '{{ a }}',
    '_includes/form/b.liquid': '',
    '_includes/c.liquid': '',
  };
  const { run, read } = quickSandbox({ 'page.liquid': page, ...partials, ...others });
  await run(['init']);
  expect(JSON.parse(read('pipette.config.json')).liquid.options).toEqual({
    partials: ['_includes'],
    ...options,
  });
  expect((await run(['check', '.'])).code).toBe(0);
});

test('after init, raw bodies and a tag with and without a body are clean', async () => {
  const { run, read } = quickSandbox({
    'a.liquid': `{% render 'p' %}{% card %}{% schema %}{"if": "{{ a == \\"b\\" }}"}{% endschema %}`,
    'b.liquid': '{% card %}{% if a %}{% card %}{% endif %}{{ a }}{% endcard %}',
    'snippets/p.liquid':
      "{% doc %}{% render 'p' } {% other %}{% enddoc %}{% javascript %}`${{}`{% endjavascript %}",
  });
  await run(['init']);
  const tags = { card: 'inline-or-block', doc: 'raw', javascript: 'raw', schema: 'raw' };
  expect(JSON.parse(read('pipette.config.json')).liquid.tags).toEqual(tags);
  expect(await run(['check', '.'])).toMatchObject({ code: 0, stdout: '' });
  expect((await run(['paths', 'b.liquid'])).stdout).toContain('Globals: a');
});

test('init names the files of another language, and guesses nothing from them', async () => {
  const { run, read } = quickSandbox({
    'a.html': '{% extends "base.html" %}{{ a | safe }}',
    'b.html': '{% macro b(c) %}{% endmacro %}',
    'c.html': '{{#each list}}{{/each}}',
  });
  const { stdout } = await run(['init']);
  expect(stdout).toMatch(
    /a\.html and 1 other file look like Jinja[^]*c\.html looks like Handlebars/,
  );
  expect(read('pipette.config.json')).not.toMatch(/extends|safe/);
});
