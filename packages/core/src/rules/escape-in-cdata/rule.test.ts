import { underlinedBy } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { check, fix } from '../../index.js';

const options = { file: 't.xml' };

test.each([
  ['<t><![CDATA[{{ v | escape }}]]></t>', ['escape']],
  ['<t><![CDATA[By {{ v | escape_once | strip }}]]></t>', ['escape_once']],
  ['{% assign e = v | xml_escape %}<t><![CDATA[{{ e }}]]></t>', ['{{ e }}']],
  ['{% capture e %}{{ v | escape }}.{% endcapture %}<t><![CDATA[{{ e }}]]></t>', ['escape']],
  [
    '<r><description><![CDATA[<p/>]]></description><t><![CDATA[{{ v | escape }}]]></t></r>',
    ['escape'],
  ],
  ['<t><![CDATA[{{ v }}]]>{{ v | escape }}</t>', []],
  ['<t><![CDATA[<p>{{ v | escape }}</p>]]></t>', []],
  ['<t><![CDATA[{{ v | escape | newline_to_br }}]]></t>', []],
  ['<description>\n<![CDATA[{{ v | escape }}]]></description>', []],
  ['<title type="html"><![CDATA[{{ v | escape }}]]></title>', []],
  ['<t>{% if a %}<![CDATA[{% endif %}{{ v | escape }}{% if a %}]]>{% endif %}</t>', []],
])('%j', (template, texts) => {
  expect(underlinedBy('escape-in-cdata', template, check(template, options))).toEqual(texts);
});

test("suggests removing the filter only where it is the output's own", () => {
  const template = '{% assign e = v | escape %}<t><![CDATA[{{ e }}{{ w | escape }}]]></t>';
  expect(fix(template, options).output).toBe(template);
  expect(fix(template, { ...options, unsafeFixes: true }).output).toBe(
    template.replace('w | escape', 'w'),
  );
});
