import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { runSync } from '../tasks/Task.js';
import { readDocument } from './readDocument.js';

const CAPTURE = '{% capture a %}{{ v }}{% endcapture %}';
const liquid = new Liquid({ templates: { cdata: '<![CDATA[{{ t }}]]>' } });

/** Where `{{ v }}` may land. */
function placesIn(template) {
  const { analysis, landingOf, textAt } = runSync(
    readDocument(template, { file: 't.xml', liquid }, true),
  );
  const output = analysis.outputs.find(({ expression }) => textAt(expression) === 'v');
  return landingOf(output).places.toSorted();
}

test.each([
  ['an alias', '{% assign b = a %}<![CDATA[{{ a }}]]><x>{{ b }}</x>', ['cdata', 'text']],
  ['a filter', '{% assign b = a | strip %}<x y="{{ b }}"/>', ['double-quoted']],
  ["a filter's argument", '<![CDATA[{{ w | append: a }}]]>', ['cdata']],
  ['another capture', '{% capture b %}<x y="{{ a }}"/>{% endcapture %}{{ b }}', ['double-quoted']],
  ['a branch', '{% if w %}{% assign b = a %}{% endif %}<![CDATA[{{ b }}]]>', ['cdata']],
  [
    'a loop',
    "{% assign l = a | split: ',' %}{% for i in l %}<x y='{{ i }}'/>{% endfor %}",
    ['single-quoted'],
  ],
  ['a partial', "{% render 'cdata', t: a %}", ['cdata']],
  ['a later value', '<![CDATA[{{ a }}]]>{% capture a %}{{ w }}{% endcapture %}{{ a }}', ['cdata']],
  ['nothing', '{{ a | size }}', []],
])('a capture is followed through %s', (_, rest, places) => {
  expect(placesIn(CAPTURE + rest)).toEqual(places);
});

test.each([
  ["{{ '<![CDATA[' }}{{ v }}]]>", ['cdata']],
  ['{% if false %}<![CDATA[{{ v }}]]>{% endif %}', ['cdata']],
  ['{% for i in l %}{{ v }}<!--{% endfor %}', ['comment', 'text']],
  [
    '{% for i in l %}{% capture a %}{{ a }}{{ v }}{% endcapture %}{% endfor %}<![CDATA[{{ a }}]]>',
    ['cdata'],
  ],
])('%j', (template, places) => {
  expect(placesIn(template)).toEqual(places);
});
