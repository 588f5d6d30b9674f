// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { loadCsvToWorkbook } from './tables/loadCsvToWorkbook.js';
export { shownText } from './tables/shownText.js';
export { compareLines, editsInLine, unifiedDiff, type LineChange } from './text/compareLines.js';
export {
  describeFormat,
  encodeEdit,
  nameOfEncoding,
  NEW_FILE,
  type Original,
} from './text/encodeEdit.js';
export { encodeOutput } from './text/encodeOutput.js';
export { encodeAs, ENCODING_NAMES } from './text/encodings.js';
export { restoreLineEndings, withLineFeeds } from './text/lineEndings.js';
