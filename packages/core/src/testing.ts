export { checkSource, type SourceFailure, type SourceReport } from './testing/checkSource.js';
