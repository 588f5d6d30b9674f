export { tokenize } from './tokens/tokenize.js';
export type { Syntax, Token } from './tokens/Token.js';
