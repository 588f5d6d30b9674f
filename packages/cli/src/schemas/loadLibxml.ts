import type * as libxml2 from 'libxml2-wasm';

export type Libxml = typeof libxml2;

/** Below this level, what libxml2 reports is a warning. */
export const ERROR_LEVEL = 2;

/** The library has a top-level await, so `require` cannot load it. */
export function loadLibxml(): Promise<Libxml> {
  return importModule('libxml2-wasm');
}
