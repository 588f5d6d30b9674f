import { batchBox } from './batchSupport.js';

export const ID = '{{ entity.houseId }}';
export const TWO_FILES = [
  { template: 'a.xml.liquid', name: `${ID}.xml` },
  { template: 'b.json.liquid', name: `${ID}.json` },
];
export const FEED = { template: 'feed.xml.liquid', name: 'feed.xml', combine: 'item' };
export const TEMPLATES = {
  'a.xml.liquid': '<a>{{ entity.id }}</a>',
  'b.json.liquid': '"{{ entity.name }}"',
  'feed.xml.liquid': '<rss><channel><item id="{{ entity.id }}"/></channel></rss>',
};

export const configOf = (delivery, more = {}) =>
  JSON.stringify({ catalog: 'c.json', ...more, deliveries: { d: delivery } }, null, 2);

/** A sandbox whose config has a catalog of these titles, and the delivery `d`. */
export function deliveryBox(titles, delivery, files = {}) {
  const box = batchBox(titles, {
    ...TEMPLATES,
    'pipette.config.json': configOf(delivery),
    ...files,
  });
  return {
    ...box,
    setTitles: (others) => box.write('c.json', JSON.stringify({ version: 1, titles: others })),
    async deliver(flags = ['--all'], env = {}) {
      const args = ['deliver', 'd', '--out', 'out', '--format', 'json', ...flags];
      const result = await box.run(args, { env: { ...box.cache, ...env } });
      return { ...result, ...(result.stdout ? JSON.parse(result.stdout) : {}) };
    },
  };
}
