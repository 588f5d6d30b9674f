export type Store = 'localStorage' | 'sessionStorage';

// A browser may refuse storage altogether, and then even naming it throws.

export function read(store: Store, key: string): string | undefined {
  try {
    return window[store].getItem(`pipette.v1.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** @returns Whether it was stored. */
export function write(store: Store, key: string, value: string): boolean {
  try {
    window[store].setItem(`pipette.v1.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
