const VALUES = 'customFields{locale values{id value}}';
const FILES =
  'files{totalCount edges{node{id filename size md5 tracks userProperties fileDesignations{edges{node{name}}}}}}';
const LEVELS = [`houseId slug createdAt parentId ${VALUES} ${FILES}`, `parentId ${VALUES}`, VALUES];

/** What the example ADI template needs, written by hand: each record once, 100 to a request. */
export async function fetchIdeally(server, episodeIds) {
  const send = async (query) => {
    const headers = {
      authorization: `Bearer ${server.token}`,
      'x-organization-slug': server.env.CONNECT_ORGANIZATION,
    };
    const response = await fetch(server.url, {
      method: 'POST',
      headers,
      body: JSON.stringify({ query }),
    });
    return Object.values((await response.json()).data);
  };
  await send('{attributes{totalCount edges{node{id name type required}}}}');
  let ids = episodeIds;
  for (const fields of LEVELS) {
    const parents = new Set();
    for (let start = 0; start < ids.length; start += 100) {
      const roots = ids.slice(start, start + 100).map((id, at) => `t${at}:title(id:"${id}"){...F}`);
      for (const { parentId } of await send(`{${roots.join('')}}fragment F on Title{${fields}}`))
        parents.add(parentId);
    }
    ids = [...parents];
  }
}
