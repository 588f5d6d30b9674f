export { drizzleSource, type DrizzleSource } from './drizzleSource.js';
export type { DrizzleOptions } from './model/options.js';
export { shapeOfDrizzle } from './shapeOfDrizzle.js';
