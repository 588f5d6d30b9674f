import { check } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';
import { metadataKind } from '../index.js';

const inElse = (body) => `{% if entity.id == 'x' %}{% else %}${body}{% endif %}`;
const findings = (template, options) =>
  check(template, { kind: metadataKind(), ...options }).filter(
    ({ rule }) => rule === 'hosted-unfetched',
  );

test('finds the same in a context that an application has put together itself', () => {
  const template = inElse('{{ entity.name }}');
  const base = metadataKind();
  const rules = base.rules.map((rule) => ({
    ...rule,
    check: (context) => rule.check(Object.fromEntries(Object.entries(context))),
  }));
  const found = findings(template, { kind: { ...base, rules } });
  expect(found).toHaveLength(1);
  expect(found).toEqual(findings(template));
});

test('one item that is used outside does not fetch its whole list', () => {
  const list = 'entity.tags.A.userProperties.adBreaks';
  const template = `{{ ${list}[0].timecode }}{% for i in (1..2) %}{{ ${list} | size }}{% endfor %}`;
  expect(underlined('hosted-unfetched', template)).toEqual([list]);
});

test.each([
  ['{% assign up = entity.parent %}{% for i in (1..2) %}{{ up.name }}{% endfor %}', ['up.name']],
  [
    '{% if entity.id %}{% elsif entity.slug %}{% endif %}{% capture c %}{{ entity.name }}{% endcapture %}',
    ['entity.slug', 'entity.name'],
  ],
  [
    "{% for i in (1..2) %}{% for b in entity.tags['Feature HD'].userProperties.adBreaks %}{{ b.timecode }}{% endfor %}{% endfor %}",
    ["entity.tags['Feature HD'].userProperties.adBreaks"],
  ],
  [
    "{% for i in (1..2) %}{{ entity['name'] }}{% if entity.parent %}{% endif %}{% endfor %}{{ entity.name }}{{ entity.parent.id }}",
    [],
  ],
  [
    "{% unless entity.id %}{{ entity.name }}{% endunless %}{% for t in entity.tags['Feature HD'].audioTracks.Stereo %}{{ t.codec }}{% endfor %}",
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('hosted-unfetched', template)).toEqual(texts);
});

const UP = '{% assign p = entity.parent %}';
const BREAKS = 'entity.tags.A.userProperties.adBreaks';
const GENRES = 'entity.attributes.global.Genres';

test.each([
  [`${inElse('{% assign s = entity.slug %}')}{{ s }}`, ['entity.slug']],
  [
    `${inElse(UP)}{% assign q = p %}{% assign r = q.parent %}{{ q.name }}{{ r.name }}`,
    ['q.name', 'r.name'],
  ],
  [`${UP}${inElse('{% assign q = p %}')}{{ q.name }}`, ['q.name']],
  // Connect knows the path, but not that the alias stands for it.
  [`{% if entity.parent %}{% endif %}${inElse(UP)}{{ p.name }}`, ['p.name']],
  [`${UP}{% assign p = entity %}${inElse(UP)}{{ p.name }}`, ['p.name']],
  [`${inElse('{% assign entity = entity.parent %}')}{{ entity.name }}`, ['entity.name']],
  [
    `${inElse(`{% assign l = ${BREAKS} %}`)}{{ l | map: 'timecode' | join: ',' }}{{ l[0].timecode }}`,
    [BREAKS],
  ],
  [`${UP}${inElse(UP)}{{ p.name }}`, []],
  [`${inElse(UP)}{{ p.name }}{{ entity.parent.name }}`, []],
  [`{% if entity.id %}${UP}{% endif %}{{ p.name }}`, []],
  [`{% for b in ${BREAKS} %}{% assign kept = b %}{% endfor %}{{ kept.timecode }}`, []],
  [`{% for g in ${GENRES} %}{{ ${GENRES}.size }}{% endfor %}`, []],
])('follows the aliases in %j', (template, texts) => {
  expect(underlined('hosted-unfetched', template)).toEqual(texts);
});

test('a tag or an attribute may have the name of a filter', () => {
  const paths = ['entity.tags.first.filename', 'entity.attributes.global.length'];
  const template = `{{ entity.tags.A.id }}{{ ${GENRES} | first }}${inElse(paths.map((path) => `{{ ${path} }}`).join(''))}`;
  expect(underlined('hosted-unfetched', template)).toEqual(paths);
  expect(underlined('hosted-dot-filter', template)).toEqual([]);
});

test.each([
  [`${inElse(UP)}{{ p.name }}`, 'error'],
  ['{% case entity.id %}{% when 1 %}{% case entity.slug %}{% endcase %}{% endcase %}', 'error'],
  ['{% case entity.id %}{% when entity.slug %}{% endcase %}', 'warning'],
  [`{% capture c %}${UP}{% endcapture %}{{ p.name }}`, 'warning'],
  ['{% if entity.id %}{% elsif entity.slug %}{{ entity.slug }}{% endif %}', 'warning'],
])('%j has one %s', (template, severity) => {
  expect(findings(template)).toMatchObject([{ severity }]);
});

describe('the message', () => {
  test('names a path once, with its other places', () => {
    const template = `${inElse('{{ entity.name }}{{ entity.name }}')}\n{% for i in (1..2) %}{{ entity.name }}{% endfor %}`;
    expect(findings(template).map(({ message }) => message)).toEqual([
      'Hosted Connect will not fetch entity.name, because it is used only inside an "else" branch and a "for" body. It is also used at line 1 (column 56) and line 2. Assign it to any name at the top of the template.',
    ]);
  });

  test('counts the places past five', () => {
    expect(findings(inElse('{{ entity.name }}\n'.repeat(9)))[0].message).toContain(
      'line 6 and 3 more.',
    );
  });

  test('points to the assignment that hides a path', () => {
    const template = `${inElse('{% assign p = entity %}')}\n${inElse(UP)}\n{{ entity.name }}{{ p.name }}`;
    expect(findings(template)[0].message).toContain(
      '"p" is assigned inside an "else" branch, at line 2.',
    );
  });

  test('names the partial of another place', () => {
    const liquid = new Liquid({ templates: { part: '\n{{ entity.name }}' } });
    const [found, ...rest] = findings(`{% include 'part' %}${inElse('{{ entity.name }}')}`, {
      liquid,
    });
    expect([found.message, rest]).toEqual([expect.stringContaining('at line 2 of part.'), []]);
  });
});

describe('the fix', () => {
  const PURPOSE =
    '{% comment %}The prefetch lines make Connect fetch these values. They print nothing.{% endcomment';
  const BODY = inElse(`${UP}{% if p %}{{ p.name }}{{ entity.slug }}{{ p.name }}{% endif %}`);
  const [NAME, SLUG] = ['entity.parent.name', 'entity.slug'].map(
    (path) => `assign prefetch = ${path}`,
  );
  const LINES = `${PURPOSE} -%}\n{% ${NAME} -%}\n{% ${SLUG} -%}\n`;

  test.each([
    [BODY, LINES + BODY],
    [`\ufeff${BODY}`, `\ufeff${LINES}${BODY}`],
    [
      `<?xml version="1.0"?>\r\n<a>${inElse('{{ entity.slug }}')}</a>`,
      `${PURPOSE} -%}\r\n{% ${SLUG} -%}\r\n<?xml version="1.0"?>\r\n<a>${inElse('{{ entity.slug }}')}</a>`,
    ],
    [`\n${BODY}`, `${PURPOSE} %}\n{%- ${NAME} %}\n{%- ${SLUG} %}\n${BODY}`],
    [`${BODY}\n`, `${PURPOSE} %}{% ${NAME} %}{% ${SLUG} %}${BODY}\n`, { name: true }],
  ])('writes a block before %j', (template, output, options) => {
    expect(fixed(template, options)).toBe(output);
  });

  test.each([[''], ['\n'], [' '], ['', { name: true }]])(
    'extends its own block, after %j',
    (start, options) => {
      const more = inElse('{{ entity.houseId }}');
      expect(fixed(fixed(start + BODY, options) + more, options)).toBe(
        fixed(start + BODY + more, options),
      );
    },
  );

  test('leaves alone a variable that the template reads', () => {
    const template = `{% assign prefetch = entity.id %}${inElse('{{ entity.slug }}')}{{ prefetch }}`;
    expect(fixed(template)).toBe(
      `${PURPOSE} -%}\n{% assign prefetch_2 = entity.slug -%}\n${template}`,
    );
  });

  test('does not repeat a doubt about a name, until the template no longer uses it', () => {
    const template = inElse('{{ entity.tags.Teaser.filename }}');
    const options = { catalog: true };
    const output = fixed(template, options);
    const doubts = (text) => underlined('unknown-property', text, options).length;
    expect(output).toContain('prefetch = entity.tags.Teaser.filename');
    expect([template, output, output.replace(template, '')].map(doubts)).toEqual([1, 1, 1]);
  });
});

test('the fix keeps brackets around a name with a dollar sign', () => {
  const path = "entity.attributes.global['Price$']";
  expect(fixed(inElse(`{{ ${path} }}`))).toContain(`prefetch = ${path} `);
});
