import type * as libxml2 from 'libxml2-wasm';

export type Libxml = typeof libxml2;

/** Below this level, what libxml2 reports is a warning. */
export const ERROR_LEVEL = 2;
