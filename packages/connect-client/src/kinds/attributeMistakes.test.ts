import { renderSync } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { catalogSource, metadataKind, parseCatalog } from '../index.js';

const catalog = await parseCatalog(
  JSON.stringify({
    version: 1,
    attributes: Object.fromEntries(
      ['Synopsis', 'Synopsis2', 'Tagline', 'Rating', 'Runtime'].map((name) => [
        name,
        { type: 'String' },
      ]),
    ),
    titles: [{ id: 't', attributes: { en_US: { Synopsis: 's' }, global: { Rating: 'G' } } }],
  }),
  'catalog.json',
);

const messages = (template) =>
  renderSync(template, {
    kind: metadataKind(),
    source: catalogSource(catalog, { title: 't' }),
  }).warnings.map(({ message }) => message);

test.each([
  ['en_US.Synopis', /no attribute "Synopis".* Did you mean "Synopsis"\?$/],
  ['en_US.tagline', /Did you mean "Tagline"\?$/],
  ["['en-us'].Synopsis", /no locale "en-us".* Did you mean "en_US"\?$/],
  ['en.Synopsis', /Did you mean "en_US"\?$/],
  ['globl.Rating', /Did you mean "global"\?$/],
  ['en_US.Rating', /is not in locale "en_US".* Did you mean "global"\?$/],
  ['global.Synopsis', /Did you mean "en_US"\?$/],
  ['en_GB.Synopsis', /Fill it in, or add a "default". It has a value in "en_US".$/],
  ['en_US.Synopsis2', /Fill it in, or add a "default".$/],
  ['en_US.Zzz', /Fill it in, or add a "default".$/],
])('%s', (path, message) => {
  const template = `{{ entity.attributes${path.startsWith('[') ? '' : '.'}${path} }}`;
  expect(messages(template)).toEqual([expect.stringMatching(message)]);
});

test('an empty attribute that becomes a number is reported once', () => {
  const template = '{% assign s = entity.attributes.global.Runtime | round %}PT{{ s }}S';
  expect(messages(template)).toEqual([expect.stringContaining('"Runtime" is empty')]);
});
