import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDocument } from '../document/readDocument.js';
import { fix } from '../index.js';
import { DEFINITIONS } from '../rules/rules.js';
import { isPlain } from '../syntax/isPlain.js';
import { runSync } from '../tasks/Task.js';
import { chooseMisreading } from './chooseMisreading.js';

const finders = DEFINITIONS.flatMap(({ misreadings = [] }) => misreadings);

function misreadingsIn(template) {
  const document = runSync(readDocument(template, {}, true));
  const [statement] = document.own.outline.statements;
  const found = finders.flatMap((find) => find(statement, document.own, document) ?? []);
  return { statement, found };
}

const statements = (values, links) =>
  fc
    .tuple(
      fc.constantFrom('{{ @ }}', '{% if @ %}', '{% assign v = @ %}', '{% for i in @ %}'),
      fc.constantFrom(...values),
      fc.array(fc.tuple(fc.constantFrom(...links), fc.constantFrom(...values)), { maxLength: 3 }),
    )
    .map(([form, first, rest]) => form.replace('@', first + rest.flat().join('')));

test('the choice does not depend on the order of the finders', () => {
  const values = ['a', "'x'", '1', 'len(a)', '(a)', '!a', 'a?.b', '{{ a }}', 'a[0:2]', '`x`'];
  const links = [' = ', ' && ', ' || ', ' + ', ' ? ', ' : ', ' in ', ' | f ', ' # ', '; ', ', '];
  fc.assert(
    fc.property(statements(values, links), (template) => {
      const { statement, found } = misreadingsIn(template);
      expect(chooseMisreading(found.toReversed(), statement)).toEqual(
        chooseMisreading(found, statement),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('no finder sees a misreading in a plain statement, of which it is not asked', () => {
  const values = ['a', 'b.size', "t['A b']", "'x + (y)'", '1', 'nil', 'is', 'then', 'eq', 'AND'];
  const links = [' == ', ' and ', ' or ', ' contains ', ' | date: ', ' | where_exp: ', ', '];
  const plain = fc
    .sample(statements(values, links), { seed: 1, numRuns: 3000 })
    .map(misreadingsIn)
    .filter(({ statement }) => isPlain(statement));
  expect(plain.length).toBeGreaterThan(300);
  expect(
    plain.filter(({ found }) => found.length).map(({ statement }) => statement.source),
  ).toEqual([]);
});

test.each([
  ['{% if a == b AND c %}{% endif %}', '{% if a == b and c %}{% endif %}'],
  ['{% if a > b then %}{% endif %}', '{% if a > b %}{% endif %}'],
  ['{% if a eq -1 %}{% endif %}', '{% if a == -1 %}{% endif %}'],
  ['{{ 2 * n; }}', '{{ 2 | times: n }}'],
  ['{% if a.includes({{ b }}) %}{% endif %}', '{% if a contains b %}{% endif %}'],
  ['{{ a | date: %Y # the year }}', '{{ a | date: %Y # the year }}'],
  ['{{ a || b.trim() }}', '{{ a || b.trim() }}'],
  ['{{ a | append: b -1 }}', '{{ a | append: b -1 }}'],
  ['{% if len(a) %}{% endif %}', '{% if len(a) %}{% endif %}'],
])('where several finders could speak, %j becomes %j', (template, output) => {
  expect(fix(template).output).toBe(output);
});
