import { describe, expect, it } from 'vitest';
import { memoryFiles, openPasted, readCatalog, Workspace } from '../src/index.js';

const open = (text, settings?) => openPasted(new Workspace(memoryFiles({})), text, settings);

async function inputsOf(text, settings?) {
  const { aliases } = (await open(text, settings)).options.kind.analysis;
  return Object.fromEntries(Object.entries(aliases).map(([name, steps]) => [name, steps.at(-1)]));
}

describe('openPasted', () => {
  it.each([
    ['', 'liquid', 'liquid'],
    ['{% assign a = entity %}\n<?xml version="1.0"?><a/>', 'metadata', 'xml.liquid'],
    [
      '{% comment %}a,b,c{% endcomment %}<!-- c --><ADI>{{ entity.name }}',
      'metadata',
      'xml.liquid',
    ],
    ['{% capture x %}<b/>{% endcapture %}{ "a": {{ x | json }} }', 'liquid', 'json.liquid'],
    ['[{% for a in b %}{{ a }},{% endfor %}]', 'liquid', 'json.liquid'],
    ['[{{ level }}] started', 'liquid', 'liquid'],
    ['<div>{{ a }}</div>', 'liquid', 'html.liquid'],
    ['<!DOCTYPE html><html>', 'liquid', 'html.liquid'],
    ["ID,Name\n{{ entity.id }},{{ entity.name | replace: ',', '' }}", 'metadata', 'csv.liquid'],
    ['"House ID";"Name, long"\n{{ a }};{{ b }}', 'liquid', 'csv.liquid'],
    ['a,b,c,new\n{{ a }},{{ b }},{{ c }}', 'liquid', 'csv.liquid'],
    ['a\tb\n{{ a }}\t{{ b }}', 'liquid', 'tsv.liquid'],
    ['Dear {{ name }},\nThanks,\nUs', 'liquid', 'liquid'],
    ['Hello, {{ a }}\nGoodbye, {{ a }}', 'liquid', 'liquid'],
    ['{{ entity.slug }}_{{ entity.houseId }}.mov\n', 'name', 'name.liquid'],
    ['{{ entity.slug }} - {{ entity.houseId }}.mov', 'name', 'name.liquid'],
    ['{{ entity.slug }}_({{ entity.houseId }}).mov', 'name', 'name.liquid'],
    ['{{ entity.slug }}/{{ entity.houseId }}.mov', 'name', 'name.liquid'],
    ['[{{ entity.houseId }}] Épisode {{ entity.name }}, final.mp4', 'name', 'name.liquid'],
    ['{{ entity.slug }} - {{ entity.id }}.{{ entity.ending }}', 'name', 'name.liquid'],
    ['Season {{ entity.a }}.{{ entity.b }}', 'metadata', 'liquid'],
    ['Price: {{ entity.price }}.00', 'metadata', 'liquid'],
    ['See {{ entity.name }} on example.com', 'metadata', 'liquid'],
    ['https://example.test/{{ entity.slug }}.jpg', 'metadata', 'liquid'],
    ['{{ entity.name }}', 'metadata', 'liquid'],
    ['{{ entity.slug }}/{{ entity.houseId }}', 'metadata', 'liquid'],
    ['{ "a": "{# entity.name #}" }', 'ntp', 'ntp.json'],
    ['{ "url": "{{ $env.HOST }}" }', 'quickflo', 'json'],
    ['{ "url": {{ $env.HOST | json }} }', 'quickflo', 'json.liquid'],
  ])('takes %j for %s, named .%s', async (text, kind, extension) => {
    const { options, file } = await open(text);
    expect([options.kind.name, file.name]).toEqual([kind, `template.${extension}`]);
  });

  it('escapes for the format that it found, or that it is given', async () => {
    const input = { data: { a: '&"' } };
    const render = async (settings?) => (await open('<v>{{ a }}</v>', settings)).render(input);
    expect((await render()).output).toContain('&amp;');
    expect((await render({ format: 'text' })).output).toBe('<v>&"</v>');
  });

  it('keeps a kind that it is given', async () => {
    const { options } = await open('{{ entity.slug }}_{{ entity.id }}', { kind: 'metadata' });
    expect(options.kind.name).toBe('metadata');
  });

  it.each([
    ['{# file1.size #}{# file2.size #}{# entity.name #}', ['file1', 'file2']],
    ['{# audio_l.size #}{# audio_r.size #}', ['audio_l', 'audio_r']],
    [
      '{% assign m = master %}{# m.size #}{% for t in m.tracks %}{# t.codec #}{% endfor %}',
      ['master'],
    ],
    ['{# mastr.md5 #}{# master.size #}{# master.filename #}', ['master']],
    ['{# entiy.name #}{# enttiy.name #}{# houseId #}', []],
    ['{# master.size #}{% if %}', ['master']],
  ])('declares the inputs of %s', async (text, names) => {
    expect(Object.keys(await inputsOf(text))).toEqual(names);
  });

  it("prefers a given tag, and then the catalog's spelling", async () => {
    const files = [{ id: 'f', titleId: 't', tags: ['HD Master'] }];
    const text = JSON.stringify({ version: 1, titles: [{ id: 't' }], files });
    const settings = { catalog: await readCatalog(text, 'c.json'), inputs: { b: 'Trailer' } };
    expect(await inputsOf('{# hd_master.size #}{# b.size #}{# c.size #}', settings)).toEqual({
      hd_master: 'HD Master',
      b: 'Trailer',
      c: 'c',
    });
  });
});
