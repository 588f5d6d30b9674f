export { serve } from './serve.js';
export type { Host } from './Host.js';
