import { describe, expect, it } from 'vitest';
import { memoryFiles, Workspace } from '../src/index.js';
import { preview } from '../src/preview.js';

async function treeOf(text, files = {}) {
  const workspace = new Workspace(memoryFiles({ 't.liquid': text, ...files }));
  return (await preview(await workspace.open('t.liquid'), { data: {} })).fetched.tree;
}
const rootsOf = async (text, files?) => (await treeOf(text, files)).map(({ label }) => label);

describe('the tree of what is fetched', () => {
  it.each(["where: 'gift'", "reject: 'gift.wrap'", "find: 'gift', 1", "group_by: 'gift'"])(
    'has no root for the key of %s, unless the data is the globals',
    async (filter) => {
      const text = `{{ items | ${filter} | size }}`;
      expect(await rootsOf(text)).toEqual(['items']);
      const config = { 'pipette.config.json': '{ "globals": true }' };
      expect(await rootsOf(text, config)).toEqual(['items', 'gift']);
    },
  );

  it('has the roots that a render reads in other ways', async () => {
    const text = "{{ items | where: 'gift' | size }}{{ gift }}{% increment n %}{% render 'p' %}";
    expect(await rootsOf(text, { 'p.liquid': '{{ brand }}' })).toEqual([
      'items',
      'gift',
      'n',
      'brand',
    ]);
  });

  it.each([
    ['{{ cast.first }}', 'first 1'],
    ['{{ cast[2].name }}', 'first 3'],
    ['{{ cast[-1].name }}', undefined],
    ['{{ cast[0] }}{{ cast.last }}', undefined],
    ['{% for one in cast limit: 2 %}{{ one }}{% endfor %}{{ cast[5] }}', 'first 6'],
    [
      '{% for one in cast limit: 2 %}{{ one }}{% endfor %}{{ cast.size }}',
      'first 2, and the count',
    ],
  ])('bounds %s as %s', async (text, bound) => {
    expect((await treeOf(text))[0].bound).toBe(bound);
  });
});
