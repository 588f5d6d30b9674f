import { check } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';
import { metadataKind } from '../index.js';

test.each([
  ["{{ entity.tags['Feature HD'].properties.streams | json }}", ['json']],
  [
    "{{ entity.tags['Feature HD'].properties.format.duration | json }}{{ entity.attributes.global.Genres | json }}",
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('hosted-partial-json', template)).toEqual(texts);
});

const ITEM = '{% assign f = entity.tags.A %}{% assign box = f.properties.boundingBox %}';

test.each([
  ['{{ box | json }}{{ box.height }}{% assign w = box.width %}'],
  ['{{ f.trim | json }}{{ f.trim.inpoint_asset_tc }}{{ f.trim.outpoint_asset_tc }}'],
  ['{% for b in f.userProperties.adBreaks %}{{ b | json }}{% endfor %}'],
  ['{{ box | json }}', 'error', /as null/],
  ['{{ box | json }}{{ box.height }}', 'error', /without "width"/],
  [
    '{{ box | json }}{{ box.height }}{% for i in (1..2) %}{{ box.width }}{% endfor %}',
    'error',
    /"width"/,
  ],
  [
    '{% assign m = f.extractionClips[0].markers[0] %}{{ m | json }}{{ m.frame.in }}{{ m.timecode.in }}',
    'error',
    /without "frame", "timecode"/,
  ],
  [
    '{{ f.properties.format | json }}{{ f.properties.format.duration }}',
    'warning',
    /may have more/,
  ],
])('%j goes by the properties that are named', (template, severity, message) => {
  const found = check(ITEM + template, { kind: metadataKind() }).filter(
    ({ rule }) => rule === 'hosted-partial-json',
  );
  expect(found).toMatchObject(
    severity ? [{ severity, message: expect.stringMatching(message) }] : [],
  );
});
