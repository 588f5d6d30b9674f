import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';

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

test.each([
  [
    ' {% for prefetch in (1..2) %}{{ entity.id }}{{ entity.id }}{% endfor %}',
    '{% assign prefetch_2 = entity.id %} {% for prefetch in (1..2) %}{{ entity.id }}{{ entity.id }}{% endfor %}',
  ],
])('fixes %j', (template, output) => {
  expect(fixed(template)).toBe(output);
});
