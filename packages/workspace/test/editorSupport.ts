import { parseCatalog } from '@liquid-pipette/connect-client';
import { readFixture } from '@liquid-pipette/fixtures';
import { memoryFiles, Workspace } from '../src/index.js';

export const catalog = await parseCatalog(readFixture('examples/catalog.yaml'), 'catalog.yaml');

const object = (properties) => ({ type: 'object', additionalProperties: false, properties });
const line = object({
  sku: { type: 'string', description: 'The stock code.' },
  quantity: { type: 'integer' },
  state: { enum: ['open', 'sent'] },
  product: object({ name: { type: 'string' }, 'list price': { type: 'number' } }),
});
const order = object({
  status: { enum: ['new', 'paid'] },
  labels: { type: 'array', items: { enum: ['gift', 'rush'] } },
  lines: { type: 'array', items: line },
  "it's": { type: 'string' },
});
export const SHOP = { schema: 'shop.json' };

/** Opens a template in which ¦ marks the cursor. */
export async function openAt(marked, settings = {}, { name = 't.liquid', ...files } = {}) {
  const text = marked.replace('¦', '');
  const schema = JSON.stringify(object({ order }));
  const workspace = new Workspace(memoryFiles({ [name]: text, 'shop.json': schema, ...files }));
  return { template: await workspace.open(name, settings), offset: marked.indexOf('¦'), text };
}
