import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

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
