import {
  catalogSource,
  metadataKind,
  parseCatalog,
  previewHosted,
} from '@liquid-pipette/connect-client';
import { check, fix } from '@liquid-pipette/core';
import { readFixture } from '@liquid-pipette/fixtures';
import { ntpKind } from '@liquid-pipette/ntp';
import { expect, test } from 'vitest';

const catalog = await parseCatalog(readFixture('cases/catalog.json'), 'catalog.json');
const kind = ntpKind(metadataKind(), { inputs: { master: 'Feature HD' } });
const preview = (template) =>
  previewHosted(template, { kind, source: catalogSource(catalog, { title: 'ep-1' }) });
const job = (loop, more = '') =>
  `{% capture cuts %}${loop}{"id": "{# cut.name #}", "at": {# cut.markers[0].frame.in #}${more}},{% endfor %}{% endcapture %}{"cuts": [{# cuts | slice: 0, -1 #}]}`;
const LOOP = '{% for cut in master.extractionClips %}';

test.each([
  job(LOOP),
  job('{% assign all = master.extractionClips %}{% for cut in all %}'),
  `{% assign source = master %}${job('{% for cut in source.extractionClips %}')}`,
  `{% if master %}${job(LOOP)}{% endif %}`,
])('the clips of an input are fetched inside a capture: %s', async (template) => {
  const { output, warnings } = await preview(template);
  expect(JSON.parse(output).cuts).toEqual([
    { id: 'cold-open', at: 0 },
    { id: 'recap', at: 480 },
  ]);
  expect([warnings, check(template, { kind })]).toEqual([[], []]);
});

test("another path in the clips' loop is not fetched, and the fix names it by its input", async () => {
  const template = job(LOOP, ', "codec": "{# master.videoTrack.codec #}"');
  const { output, findings } = fix(template, { kind });
  const codecOf = async (text) => JSON.parse((await preview(text)).output).cuts[0].codec;
  expect([await codecOf(template), await codecOf(output), findings]).toEqual(['', 'prores', []]);
  expect(output).toContain('{% assign prefetch = master.videoTrack.codec -%}');
});

test.each([
  [`{% if entity.id == 'x' %}{% else %}${job(LOOP)}{% endif %}`, 'error'],
  [job('{% for cut in entity.tags.Trailer.extractionClips %}'), 'warning'],
])('the exception goes no further: %s', async (template, severity) => {
  const found = check(template, { kind }).filter(({ rule }) => rule === 'hosted-unfetched');
  expect(found).toMatchObject([{ severity }]);
  expect((await preview(template)).output).toBe('{"cuts": []}');
});
