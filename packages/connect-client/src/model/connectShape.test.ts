import { check } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';
import { sharedCatalog } from '../../test/support.js';
import { metadataKind } from '../index.js';

test.each([
  ['{% assign p = entity.parnt %}{{ p.name }}', ['entity.parnt']],
  ['{{ entity.videoTrack.codec }}{{ title.name }}', ['entity.videoTrack.codec', 'title.name']],
  ['{{ entity.parent[2].name }}', ['entity.parent[2].name']],
  [
    "{{ entity.tags['Feature HD'].audioTracks.Stereo | where: 'chanels', 2 | map: 'codek' }}",
    ['chanels', 'codek'],
  ],
  [
    "{{ entity.attributes['en-us'].Title }}{{ entity.tags.trailer.id }}",
    ["entity.attributes['en-us'].Title", 'entity.tags.trailer.id'],
    { catalog: true },
  ],
  [
    '{{ entity.attributes.en_US.Title.name }}',
    ['entity.attributes.en_US.Title.name'],
    { catalog: true },
  ],
  [
    "{% if entity.name %}{% assign x = 1 %}{% endif %}{{ x }}{{ entity.name.size }}{{ entity.tags['Feature HD'].properties.any.thing }}{% for p in entity.tags %}{{ p[1].id }}{% endfor %}",
    [],
    { catalog: true },
  ],
])('%j', (template, texts, options) => {
  expect(underlined('unknown-property', template, options)).toEqual(texts);
});

const FILE = "entity.tags['Feature HD']";

test.each([
  [
    '{% if entity.attributes.en_US.Exclusive %}{% endif %}',
    /under "global", and never under "en_US"/,
  ],
  ['{{ entity.attributes.global.Title }}', /Write attributes\.en_US\.Title/],
  [
    '{{ entity.attributes.Episode | plus: 1 }}',
    /locale comes first: write attributes\.global\.Episode/,
  ],
  ['{{ entity.attributes.Title }}', /locale comes first/],
  ['{{ entity.tags[0].filename }}', /named by its tag/],
  [`{% assign t = ${FILE}.audioTracks | first %}{{ t.codec }}`, /grouped by their tag/],
  ['{{ entity.Episode }}', /It is an attribute/],
  ['{{ name }}', /Did you mean "entity\.name"/],
  [`{{ ${FILE}.audioTracks[0].codec }}`, /grouped by their tag/],
  [`{{ ${FILE}.audioTracks | map: 'codec' | join }}`, /grouped by their tag/],
  [`{% for track in ${FILE}.audioTracks %}{{ track.codec }}{% endfor %}`, /gives pairs/],
  ["{% if entity.attributes.global.Episode == '1' %}{% endif %}", /is a number, and '1' is text/],
  ['{% if entity.houseId == 101 %}{% endif %}', /Write '101', with quotes/],
  ['{{ entity.parent.parent.attributes.global.Genres }}', /join/],
  ['{{ entity.parent }}', /such as "name"/],
])('%s has one finding', (template, message) => {
  const findings = check(template, { kind: metadataKind({ catalog: sharedCatalog }) });
  expect(findings.filter(({ rule }) => !rule.startsWith('hosted-'))).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});

test('with no catalog, the type of an attribute is not guessed', () => {
  const template =
    "{% if entity.attributes.global.Episode == '1' %}{{ entity.attributes.global.Genres }}{% endif %}";
  expect(check(template, { kind: metadataKind() })).toEqual([]);
});
