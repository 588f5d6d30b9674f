import { analyzeSync } from '@liquid-pipette/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { catalogSource } from '../src/index.js';
import { catalogWith, renderTitle, sharedCatalog } from './support.js';

const A = '{% assign a = entity.attributes.en_US %}';

test.each([
  [
    `${A}{% if a.Poster == 'poster-1' and 'ep-2' == a.Sequel and a.Poster != blank %}y{% endif %}`,
    'y',
  ],
  [`${A}{% case a.Promo %}{% when 'Trailer' %}{{ a.Promo.id }}{% endcase %}`, 'trailer-1'],
  [
    `${A}{% assign p = a.Absent | default: a.Poster %}{{ p }} {{ p.filename }} {{ p | json }}`,
    'poster-1 HL101.jpg "poster-1"',
  ],
  [
    `${A}{{ a.Sequel.parent.tags['Key Art'].size }} {{ a.Poster.size }} [{{ entity.parent.tags.Absent.size }}]`,
    '409600 204800 []',
  ],
  [`${A}{% if a.Sequel.parent == entity.parent %}siblings{% endif %}`, 'siblings'],
  [
    '{% for pair in entity.tags %}{{ pair[0] }}={{ pair[1].id }};{% endfor %}{{ entity.tags.size }}',
    'Feature HD=feature-1;Trailer=trailer-1;2',
  ],
  [
    '{% for pair in entity.attributes %}{{ pair[1].Title }};{% endfor %}',
    'Salt & Smoke;Sel et fumée;;',
  ],
  [
    '{% assign p = entity %}{% for i in (1..50) %}{{ p.houseId }}{% assign p = p.parent %}{% endfor %}',
    'HL-101HL-S1HL',
  ],
  [
    "{{ entity.createdAt }} {% if entity.createdAt > '2022-01-01' and entity.createdAt != blank %}y{% endif %}",
    '2022-04-14T23:08:09.937Z y',
  ],
  [
    "{{ 'abc,' | slice: 0, -1 }} {{ 'abc' | slice: -2, 2 }} {{ entity.parent.parent.attributes.global.Genres | slice: 0, -1 }}",
    'abc bc Drama',
  ],
])('%s', (template, output) => {
  expect(renderTitle(template).output).toBe(output);
});

test('a catalog resolves only what is selected', () => {
  const { selection } = analyzeSync(
    '{{ entity.parent.name }}{{ entity.tags.Trailer.size }}{{ entity.attributes.en_US.Title }}',
  );
  const data = catalogSource(sharedCatalog, { title: 'ep-1' }).fetch(selection);
  expect(JSON.parse(JSON.stringify(data))).toEqual({
    entity: {
      parent: { name: 'Season 1' },
      tags: { Trailer: { size: 10485760 } },
      attributes: { en_US: { Title: 'Salt & Smoke' } },
    },
  });
});

test('when everything is selected, links are followed, in circles too', () => {
  const catalog = catalogWith(({ titles }) => (titles[3].attributes.en_US.Sequel = 'ep-1'));
  const source = catalogSource(catalog, { title: 'ep-1' });
  const { entity } = source.fetch({ version: 1, root: { anything: true } });
  expect(entity.attributes.en_US.Sequel.attributes.en_US.Sequel.tags.Trailer.filename).toBe(
    'HL101_trailer.v2.mp4',
  );
});

describe('a tag on several files', () => {
  const catalog = (...roles) =>
    catalogWith(({ files }) =>
      files.push(
        ...roles.map((role, at) => ({ id: `f${at}`, titleId: 'ep-1', tags: ['X'], role })),
      ),
    );

  test('goes to the preferred role', () => {
    const rendered = renderTitle('{{ entity.tags.X.id }}', {
      catalog: catalog('source', 'deliverable'),
      prefer: 'deliverable',
    });
    expect(rendered).toEqual({ output: 'f1', warnings: [] });
  });

  test('otherwise goes to the first, with a warning', () => {
    const rendered = renderTitle('{{ entity.tags.X.id }}', {
      catalog: catalog('source', 'deliverable'),
    });
    expect(rendered).toMatchObject({ output: 'f0', warnings: [{ rule: 'ambiguous-tag' }] });
  });
});

test('a blank is never silent', () => {
  expect(renderTitle('\n{{ entity.tags.Absent.filename | upcase }}').warnings).toMatchObject([
    { rule: 'blank-output', location: { line: 2 } },
  ]);
});

describe('dates', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(['America/New_York', 'Pacific/Auckland', 'Europe/Berlin'])(
    'are in UTC in %s, also when the clocks change',
    (zone) => {
      vi.stubEnv('TZ', zone);
      expect(new Date(0).getTimezoneOffset()).not.toBe(0);
      for (const time of ['2024-03-10T02:30:00', '2024-03-31T02:30:00', '2024-09-28T23:59:59']) {
        expect(renderTitle(`{{ '${time}' | date: '%FT%T %z' }}`).output).toBe(`${time} +0000`);
      }
      expect(
        renderTitle(
          "{{ entity.createdAt | date: '%B %-d|%x' }}|{{ entity.createdAt | date_to_string }}",
        ).output,
      ).toBe('April 14|4/14/2022|14 Apr 2022');
    },
  );
});
