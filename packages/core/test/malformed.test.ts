import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, compileSync } from '../src/index.js';

const settings = { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 250) };
const MAX_CHOICES = 4;

const FORMATS = {
  xml: {
    wrappers: [
      ['<a>', '</a>'],
      ['<b k="1">', '</b>'],
      ['<m:c xmlns:m="u">', '</m:c>'],
      ['<![CDATA[', ']]>'],
      ['<!--', '-->'],
      ['<d k="', '"/>'],
    ],
    sound: [
      'x',
      ' ',
      '<e/>',
      '&amp;',
      '{{ v }}',
      '{{ v | escape }}',
      '<{{ name }}/>',
      '<e {{ name }}="1"/>',
    ],
    stray: [
      '<a>',
      '</a>',
      '</b>',
      '&',
      'amp;',
      '<',
      '>',
      '"',
      '<e',
      ' k="2"',
      '/>',
      '<m:e/>',
      ']]>',
      '--',
      '<?xml version="1.0"?>',
      "{{ '<a>' }}",
      "{{ v | append: '</a>' }}",
      '{{ tag | raw }}',
      "{% assign held = '</a>' %}",
      '{{- held | strip -}}',
      '{{ held | escape }}',
      '{{ v | json }}',
    ],
    root: ['<r>', '</r>'],
  },
  json: {
    wrappers: [
      ['[', ']'],
      ['{"k":', ' }'],
      ['[1,', ']'],
      ['[', ',2]'],
    ],
    sound: ['1', '"s"', '"{{ v }}"', '{{ n }}', '{{ v | json }}', 'null', '-{{ n }}.5'],
    stray: [
      ',',
      ',',
      '[',
      ']',
      '{ ',
      '}',
      '"',
      ':',
      '"k":',
      ' ',
      '\\',
      "{{ ',' }}",
      `{{ v | append: '"' }}`,
      '{{ n | raw }}',
      "{% assign held = ',' %}",
      '{{- held | strip -}}',
      '{{ held | json }}',
    ],
    root: ['[', ']'],
  },
};

function trees({ wrappers, sound, stray }) {
  const text = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...sound) },
    fc.constantFrom(...stray),
  );
  return fc.letrec((tie) => ({
    body: fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
    node: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      text,
      text,
      fc.record({ wrapper: fc.constantFrom(...wrappers), body: tie('body') }),
      fc.record({
        tag: fc.constantFrom(
          'if',
          'else',
          'case',
          'for',
          'break',
          'continue',
          'capture',
          'print',
          'include',
          'render',
        ),
        body: tie('body'),
        other: tie('body'),
      }),
    ),
  })).body;
}

/** Each tag that chooses has a variable of its own, and a line of its own for a finding to name. */
function write(tree) {
  const partials = {};
  const choices = [];
  const body = (nodes) => nodes.map(node).join('');
  function node(one) {
    if (typeof one === 'string') return one;
    if (one.wrapper) return one.wrapper.join('\0').replace('\0', () => body(one.body));
    if (one.tag === 'print') return '{{ held }}';
    if (one.tag === 'capture') return `{% capture held %}${body(one.body)}{% endcapture %}`;
    if (one.tag === 'include' || one.tag === 'render') {
      const name = `p${Object.keys(partials).length}`;
      partials[name] = '';
      partials[name] = body(one.body);
      return `{% ${one.tag} '${name}' %}`;
    }
    if (choices.length === MAX_CHOICES) return body(one.body);
    const c = `c${choices.length}`;
    choices.push(c);
    const branch = (side, nodes) => `{% assign _ = '${c}${side}' | ran %}${body(nodes)}`;
    const first = branch('a', one.body);
    if (one.tag === 'if') return `{% if ${c} > 0\n%}${first}{% endif %}`;
    if (one.tag === 'else')
      return `{% unless ${c} > 0\n%}${first}{% else %}${branch('b', one.other)}{% endunless %}`;
    if (one.tag === 'case')
      return `{% case ${c}\n%}{% when 1 %}${first}{% when 2 %}${branch('b', one.other)}{% endcase %}`;
    const jump =
      one.tag === 'for'
        ? ''
        : `{% if i == 2\n%}{% assign _ = '${c}j' | ran %}{% ${one.tag} %}{% endif %}${body(one.other)}`;
    return `{% for i in (1..${c})\n%}${first}${jump}{% endfor %}`;
  }
  return { text: body(tree), partials, choices };
}

/** The names under which the branches of the tag that ends a line tell that they ran. */
function branchesOn(text, line) {
  const [, first] = /'(c\d[aj])'/.exec(text.split('\n')[line]);
  const second = first.replace('a', 'b');
  return text.includes(`'${second}'`) ? [first, second] : [first];
}

function everyData(choices) {
  const values = [
    { v: 'a&"', n: 7, name: 'f', tag: '<a>' },
    { v: '', n: 0, name: 'g', tag: '' },
  ];
  return choices.reduce(
    (all, name) => all.flatMap((data) => [0, 1, 2].map((count) => ({ ...data, [name]: count }))),
    values,
  );
}

test.each(Object.keys(FORMATS))(
  'what is reported as malformed %s never renders well-formed',
  (name) => {
    const format = FORMATS[name];
    const rule = `malformed-${name}`;
    const counts = { always: 0, branch: 0, clean: 0 };
    const property = fc.property(trees(format), fc.boolean(), (tree, hasRoot) => {
      const { text, partials, choices } = write(
        hasRoot ? [{ wrapper: format.root, body: tree }] : tree,
      );
      const liquid = new Liquid({ templates: partials, cache: true });
      let ran = new Set();
      liquid.registerFilter('ran', (branch) => void ran.add(branch));
      const options = { liquid, file: `t.${name}`, globals: true };
      const findings = check(text, options).filter((finding) => finding.rule === rule);
      if (!findings.length) return void counts.clean++;

      const compiled = compileSync(text, options);
      const ranWell = new Set();
      let isEverWellFormed = false;
      for (const data of everyData(choices)) {
        ran = new Set();
        try {
          compiled.renderSync({ data });
          isEverWellFormed = true;
          for (const branch of ran) ranWell.add(branch);
        } catch (error) {
          expect(error.diagnostics?.[0].rule).toBe(rule);
        }
      }
      for (const { message, location } of findings) {
        const [, line, file = location.file] =
          / when .*? on line (\d+)(?: of (\S+))? runs/.exec(message) ?? [];
        counts[line ? 'branch' : 'always']++;
        if (!line) expect(isEverWellFormed, text).toBe(false);
        // A branch in a capture may run and yet not be printed.
        else if (file === options.file && !text.includes('capture')) {
          expect(
            branchesOn(text, line).filter((branch) => !ranWell.has(branch)),
            text,
          ).not.toEqual([]);
        }
      }
    });
    fc.assert(property, settings);
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(settings.numRuns / 50);
  },
  600_000,
);
