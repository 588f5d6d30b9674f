import { attempt } from '@liquid-pipette/core/internal';

// These hold preferences, what a tab has open, and its last write. Work is in the store of drafts.
export type Store = 'localStorage' | 'sessionStorage';

// A browser may refuse storage altogether, and then even naming it throws.

export function read(store: Store, key: string): string | undefined {
  return attempt(() => window[store].getItem(key)) ?? undefined;
}

export function write(store: Store, key: string, value: string | undefined): void {
  attempt(() =>
    value === undefined ? window[store].removeItem(key) : window[store].setItem(key, value),
  );
}

export function keysOf(store: Store): string[] {
  return attempt(() => Object.keys(window[store])) ?? [];
}
