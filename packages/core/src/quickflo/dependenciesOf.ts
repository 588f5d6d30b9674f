import type { Need, Selection } from '../index.js';

/** Names by what they are. `*` stands for all of that sort. */
export type Dependencies = Record<'steps' | 'variables' | 'secrets' | 'connections', string[]>;

export function dependenciesOf({ root }: Selection): Dependencies {
  const under = (name: string): Need | undefined => (needsAll(root) ? root : root.fields?.[name]);
  // A secret of another environment is named with it, as in `staging.API_KEY`.
  const secrets = namesIn(under('$env')).flatMap((name) => {
    const scoped = Object.keys(under('$env')?.fields?.[name]?.fields ?? {}).filter(
      (key) => key !== 'size',
    );
    return scoped.length ? scoped.map((key) => `${name}.${key}`) : [name];
  });
  return {
    steps: namesIn(root).filter((name) => name !== 'initial' && !name.startsWith('$')),
    variables: namesIn(under('$vars')),
    secrets,
    connections: namesIn(under('$connections')),
  };
}

function needsAll({ whole, anything, each, keys, repeat }: Need): boolean {
  return Boolean(whole ?? anything ?? each ?? keys ?? repeat);
}

function namesIn(need: Need | undefined): string[] {
  if (!need) return [];
  return needsAll(need) ? ['*'] : Object.keys(need.fields ?? {});
}
