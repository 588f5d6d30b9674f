import { metadataKind } from '@liquid-pipette/connect-client';
import { connect } from '@liquid-pipette/connect-client/live';
import { render } from '@liquid-pipette/core';
import { seriesCatalog } from '@liquid-pipette/fixtures';
import { startStandIn } from '@liquid-pipette/fixtures/stand-in';

const server = await startStandIn({ catalog: seriesCatalog(3) });
const api = connect({ url: server.url, organization: 'example', token: server.token });
const source = api.source({ title: 'ep-1' });
const { output } = await render('{{ entity.parent.slug }}', { kind: metadataKind(), source });
console.log(output, api.stats.requests);
// → season-0 2
await server.close();
