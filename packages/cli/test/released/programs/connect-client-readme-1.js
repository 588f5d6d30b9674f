import { catalogSource, metadataKind, parseCatalog } from '@liquid-pipette/connect-client';
import { renderSync } from '@liquid-pipette/core';

const catalog = await parseCatalog('{ "version": 1, "titles": [{ "id": "a", "name": "Pilot" }] }');
const source = catalogSource(catalog, { title: 'a' });
console.log(renderSync('{{ entity.name }}', { kind: metadataKind(), source }).output);
// → Pilot
