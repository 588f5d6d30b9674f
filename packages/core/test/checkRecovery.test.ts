import fc from 'fast-check';
import { Liquid, Tag } from 'liquidjs';
import { expect, test } from 'vitest';
import { check } from '../src/index.js';
import { recover } from '../src/liquidjs/recover.js';

const messages = (template, options) => check(template, options).map(({ message }) => message);
const found = (template, options) =>
  check(template, options).map(({ rule, location }) => `${location.line} ${rule}`);

test('errors past 100 are counted, and unknown tags are still named', () => {
  expect(messages('{% endif %}'.repeat(100))).toHaveLength(100);
  expect(messages(`${'{% endif %}'.repeat(150)}{% nope %}`).slice(99)).toEqual([
    'Tag "endif" not found. It has no opening tag here. Add one, or remove this tag.',
    '50 more syntax errors are not shown, from here on.',
    expect.stringContaining('Tag "nope" not found.'),
  ]);
});

test('an unknown tag has one finding, with the config to add', () => {
  expect(check('{% form a %}{% endform %}\n'.repeat(3))).toMatchObject([
    {
      message:
        'Tag "form" not found. If your platform has it, add it to the config: "liquid": { "tags": { "form": "block" } }.',
      location: { line: 1 },
      undeclared: { kind: 'tag', name: 'form', count: 3, type: 'block' },
    },
  ]);
});

test.each([
  ['{% asign a = 1 %}', 'Did you mean "assign"?'],
  ['{% ehco a %}', 'Did you mean "echo"?'],
  ['{% incrmnet a %}', 'Did you mean "increment"?'],
  ['{% unles a %}{% endunles %}', 'Did you mean "unless"?'],
  ['{% asgn a = 1 %}', '{ "asgn": "inline" }'],
  ['{% endnope %}', 'It has no opening tag here.'],
  ['{% if a %}{% elseif b %}{% endif %}', 'Liquid spells it "elsif".'],
  ['{% if a %}{% else if b %}{% else %}{% endif %}', 'Liquid spells it "elsif".'],
  ['{% if a && b %}{% endif %}', 'Write "and".'],
  ['{% capture a %}b', 'Tag {% capture a %} not closed. Add {% endcapture %}.'],
  ['{% raw %}b', 'not closed. Add {% endraw %}.'],
  ['{% liquid if a %}', 'Add a line with "endif".'],
  ['{{ "a }}', 'End it with "}}", and close its quotes.'],
])('%j has one hint', (template, hint) => {
  expect(messages(template)).toEqual([expect.stringContaining(hint)]);
});

test.each([
  [
    '{% liquid\nassign a\n!\nnope\necho a | x\n%}',
    ['2 syntax', '3 syntax', '4 syntax', '5 unknown-filter'],
  ],
  ['{% if a %}\n{% capture b %}\n{{ c | x }}', ['1 syntax', '2 syntax', '3 unknown-filter']],
])('%j is checked to its end', (template, findings) => {
  expect(found(template)).toEqual(findings);
});

test('open blocks are followed 400 deep, which is well before the stack ends', () => {
  expect(messages('{% if a %}'.repeat(400)).at(-1)).toMatch(/^300 more syntax errors/);
  expect(messages('{% if a %}'.repeat(401))).toEqual([
    'Tags are nested too deeply. Look for missing end tags.',
  ]);
});

test('blocks that overflow the stack are reported as too deep', () => {
  expect(messages('{% if a %}'.repeat(20_000))).toEqual([expect.stringContaining('nested')]);
});

test('custom tags may search their tokens, and use the parser of the engine', () => {
  const liquid = new Liquid();
  liquid.registerTag(
    'skip',
    class extends Tag {
      constructor(token, rest, engine) {
        super(token, rest, engine);
        rest.splice(0, rest.findIndex(({ name }) => name === 'endskip') + 1);
      }
      render() {}
    },
  );
  liquid.registerTag('box', {
    parse(_token, rest) {
      const stream = this.liquid.parser.parseStream(rest);
      stream.on('tag:endbox', () => stream.stop()).start();
    },
    render() {},
  });
  const template = '{% skip %}{% if %}{% endskip %}{% box %}\n{{ }}\n{% nope %}{% endbox %}';
  expect(found(template, { liquid }).filter((one) => one.endsWith('syntax'))).toEqual([
    '2 syntax',
    '3 syntax',
  ]);
});

test('extra syntax holds in a broken file', () => {
  const kind = { name: 'k', syntax: { dollarNames: true, verbatimTags: ['keep'] } };
  expect(
    messages('{% keep %}{{ {% endkeep %}{{ $a | x$ }}{% for $b %}{% endfor %}', { kind }),
  ).toEqual([
    expect.stringContaining('"x$"'),
    expect.stringContaining('Illegal tag: {% for $b %}.'),
  ]);
});

test('a subclass parses its own syntax', () => {
  class Own extends Liquid {
    parse(text, file) {
      return super.parse(text.replaceAll('elif ', 'elsif '), file);
    }
  }
  const liquid = new Own({ catchAllErrors: true });
  expect(check('{% if a %}{% elif b %}{% endif %}', { liquid })).toEqual([]);
});

const WHOLE = `{% assign a = b | append: "c", 'd' %}{%- if a == 1 and b -%}{{ a['k'] | upcase }}
{% elsif c %}{% for x in (1..3) limit: 2 %}{{- x -}}{% else %}-{% endfor %}{% else %}{% endif %}
{% case a %}{% when 1, 2 %}{% capture c %}{% cycle 1, 2 %}{% endcapture %}{% endcase %}
{% comment %}{% if %}{% endcomment %}{% raw %}{{ {% endraw %}{% # a note %}
{% liquid
  unless a
    echo b
  endunless
%}{% tablerow x in b %}{% endtablerow %}{% block b %}{% endblock %}`;
const SCRAPS = ['', '{%', '%}', '{{', '}}', '"', "'", '|', '\n', '-', '[', '(', '#', '&&', 'end'];
const TAGS = ['else', 'endif', 'if a', 'raw', 'comment', 'nope', 'elseif a', '', 'layout none'];

test('a damaged template has a syntax error exactly when LiquidJS cannot parse it', () => {
  const liquid = new Liquid();
  const scrap = fc.constantFrom(...SCRAPS, ...TAGS.map((tag) => `{% ${tag} %}`));
  const place = fc.noBias(fc.nat(WHOLE.length));
  const damage = fc.array(fc.tuple(place, fc.nat(12), scrap), { maxLength: 4 });
  const { SEED = 1, RUNS = 500 } = process.env;
  fc.assert(
    fc.property(damage, (cuts) => {
      const template = cuts.reduce(
        (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length),
        WHOLE,
      );
      let isBroken = false;
      try {
        liquid.parse(template);
      } catch {
        isBroken = true;
      }
      const hasError = check(template).some(({ rule }) => rule === 'syntax');
      // A long file goes by the recovery alone.
      const hasFault = recover(liquid, template, undefined).failures.length > 0;
      expect([hasError, hasFault], template).toEqual([isBroken, isBroken]);
    }),
    { seed: Number(SEED), numRuns: Number(RUNS) },
  );
});
