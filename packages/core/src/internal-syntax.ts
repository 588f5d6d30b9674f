// For Pipette's own packages, as `internal.ts` is. These do not load LiquidJS.
export { isCode, type Argument } from './language/FilterRow.js';
export { FILTERS } from './language/filters.js';
export { extendLiquid, languageOf, withLanguage, type Language } from './language/Language.js';
export { callsPartial, INNER_TAGS, isLoop, TAGS } from './language/tags.js';
export type { VariableRows } from './language/variables.js';
export { escapeRegExp, matchAt } from './patterns.js';
export { declaredAs, delimitersOf, dialectOf, type Dialect } from './syntax/Dialect.js';
export { NAME } from './syntax/lex.js';
export { blocksAround, endTagOf } from './syntax/OpenBlocks.js';
export { otherLanguageIn } from './syntax/otherLanguageIn.js';
export { overlaps, rangeOf, type Range } from './syntax/Range.js';
export { endsValue, readTokens, type CodeToken } from './syntax/readTokens.js';
export { readWords } from './syntax/readWords.js';
export { asMeant } from './syntax/recoveries.js';
export { scan, statementAt } from './syntax/scan.js';
export { argumentsOf, endOfFilter, Statement, type FilterWords } from './syntax/Statement.js';
export {
  contentOf,
  isClosed,
  isName,
  isValue,
  splitWords,
  withKeys,
  type Word,
} from './syntax/Word.js';
export { tokenize, type Syntax, type Token } from './syntax/tokenize.js';
export { editsOf } from './check/editsOf.js';
export { syntaxOf } from './editor/syntaxOf.js';
