import { connectCases } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { renderTitle } from './support.js';

function outcome(template, options) {
  try {
    const { output, warnings } = renderTitle(template, options);
    return { output, warnings };
  } catch ({ message }) {
    return { message };
  }
}

const VALUES = [
  "{{ entity.createdAt }} {{ entity.createdAt > '2022-01-01' }} {{ entity.createdAt == blank }}",
  '{% for pair in entity.attributes.global %}{{ pair[1] }}={{ pair[1] | json }} {{ pair[1] == pair[1] }} {{ pair[1].id }};{% endfor %}',
];

test("Connect's model can be the shape, and its links and dates print as they do without", () => {
  const templates = connectCases().flatMap(({ kind, template }) =>
    kind === 'metadata' ? template : [],
  );
  const compared = [...templates, ...VALUES].filter((template) => {
    const bounded = outcome(template, { untrusted: true, showUnknown: true });
    // The model leaves some objects open, and those show only the keys that it names.
    if (bounded.warnings?.some(({ rule }) => rule === 'unknown-property')) return false;
    expect.soft(bounded, template).toEqual(outcome(template));
    return true;
  });
  expect(compared).toEqual(expect.arrayContaining(VALUES));
  expect(compared.length).toBeGreaterThan(templates.length * 0.8);
});
