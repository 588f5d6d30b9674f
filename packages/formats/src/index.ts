export { decode, type Decoded } from './text/decode.js';
