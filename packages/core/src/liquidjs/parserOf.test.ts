import { Liquid, Tag } from 'liquidjs';
import { expect, test } from 'vitest';
import { check, renderSync } from '../index.js';

/** It takes its body from the list of tokens as from any array. */
class Shout extends Tag {
  constructor(token, rest, liquid) {
    super(token, rest, liquid);
    const body = rest.splice(0, rest.findIndex(({ name }) => name === 'endshout') + 1);
    this.text = body[0].getText().toUpperCase();
  }
  render() {
    return this.text;
  }
}

const LONG = '{% if a %}{{ a }}{% endif %}\n'.repeat(4000);

test.each([
  ['text', LONG],
  ['liquid tag', `{% liquid\n${'echo a\n'.repeat(12_000)}%}`],
  ['body of a layout', `{% layout 'frame' %}${LONG}`],
  ['partial', "{% include 'long' %}"],
  ['text with a custom tag', `{{ a }}{% shout %}hi{% endshout %}${LONG}`],
])('a long %s prints what LiquidJS prints', (_, template) => {
  const liquid = new Liquid({ templates: { long: LONG, frame: '[{% block %}{% endblock %}]' } });
  liquid.registerTag('shout', Shout);
  const data = { a: 1 };
  expect(renderSync(template, { liquid, data }).output).toBe(
    liquid.parseAndRenderSync(template, data),
  );
});

test.each([
  ['outputs', '{{ s }}\n'.repeat(600_000)],
  ['lines', `{% liquid\n${'echo s\n'.repeat(600_000)}%}`],
  ['filters', `{{ s${'|abs'.repeat(600_000)} }}`],
])('too many %s are refused by a limit', (_, template) => {
  expect(check(template)).toMatchObject([
    { message: expect.stringMatching(/500000 words.*"templateLength"/) },
  ]);
  expect(() => renderSync(template, { data: {} })).toThrow('1000000 words');
});

test('a new name counts for more than one that is repeated', () => {
  const outputs = (nameAt) => Array.from({ length: 90_000 }, (_, at) => `{{ ${nameAt(at)} }}`);
  expect(check(outputs(() => 'x').join(''))).toEqual([]);
  expect(check(outputs((at) => `x${at}`).join(''))).toMatchObject([
    { message: expect.stringContaining('500000 words') },
  ]);
});

test('a partial with too much code is refused too', () => {
  const liquid = new Liquid({ templates: { p: '{{ s }}'.repeat(600_000) }, parseLimit: 5e6 });
  expect(() => renderSync("{% include 'p' %}", { liquid, data: {} })).toThrow('1000000 words');
});

test('text is no code, and a higher limit on length allows more code', () => {
  expect(check('word '.repeat(900_000))).toEqual([]);
  const dense = `{{ s${'|abs'.repeat(260_000)} }}`;
  expect(check(dense)).toHaveLength(1);
  expect(check(dense, { limits: { templateLength: 6_000_000 } })).toEqual([]);
});
