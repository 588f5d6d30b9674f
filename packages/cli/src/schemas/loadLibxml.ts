import type * as libxml2 from 'libxml2-wasm';

export type Libxml = typeof libxml2;

/** Below this level, what libxml2 reports is a warning. */
export const ERROR_LEVEL = 2;

/** A real `import()`, added by the build, which turns every other one into `require`. */
declare function importModule(name: string): Promise<unknown>;

/** The library has a top-level await, so `require` cannot load it. */
export async function loadLibxml(): Promise<Libxml> {
  return (await importModule('libxml2-wasm')) as Libxml;
}
