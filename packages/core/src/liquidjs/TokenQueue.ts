import type { TopLevelToken } from 'liquidjs';

/** The tokens that are left to parse. `shift` on a long array moves all the rest, and this does not. */
export class TokenQueue {
  /** A tag has asked for a token, and there was none. */
  isExhausted: boolean = false;
  taken: number = 0;
  /** What tags are given. A custom one may use it as any other array. */
  readonly list: TopLevelToken[];

  constructor(tokens: TopLevelToken[]) {
    const left = (): number => {
      this.isExhausted ||= this.taken >= tokens.length;
      return tokens.length - this.taken;
    };
    const shift = (): TopLevelToken | undefined => (left() ? tokens[this.taken++] : undefined);
    const moved = (key: string | symbol): PropertyKey =>
      typeof key === 'string' && /^\d+$/.test(key) ? Number(key) + this.taken : key;
    this.list = new Proxy(tokens, {
      get(_tokens, key): unknown {
        if (key === 'shift') return shift;
        return key === 'length' ? left() : Reflect.get(tokens, moved(key));
      },
      set: (_tokens, key, value: unknown) =>
        Reflect.set(tokens, moved(key), key === 'length' ? Number(value) + this.taken : value),
      has: (_tokens, key) => Reflect.has(tokens, moved(key)),
      deleteProperty: (_tokens, key) => Reflect.deleteProperty(tokens, moved(key)),
    });
  }
}
