import { expect, test } from 'vitest';
import { compileSync } from '../src/index.js';

function outcome(template, data) {
  try {
    return template.renderSync({ data }).output;
  } catch (error) {
    return error.message;
  }
}

const VALUES = ['a', '', 'a & b', '"', ']]', '>', '\x01', '\ud83d', '\ude00', '😀', '\uffff'];

test.each([
  '<a b="{{ x | escape }}">{{ y | escape }}</a>',
  '<a>{{ x }}{{ y }}></a>',
  '<a>😀{{ x }}{% if y == "a" %}\x01{% endif %}</a>',
  '<a>\ud83d{{ x }}\ude00{{ y }}</a>',
  '<a {{ x | escape }}><![CDATA[{{ y | escape }}]]></a>',
])('a later render of %j is escaped and checked as a first one is', (source) => {
  const compile = () => compileSync(source, { escape: 'xml' });
  const used = compile();
  for (const x of VALUES) {
    for (const y of VALUES) expect(outcome(used, { x, y })).toBe(outcome(compile(), { x, y }));
  }
});
