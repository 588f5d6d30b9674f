// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { familyOf } from './analysis/FormatName.js';
export { wholeNeedsOf } from './analysis/report/buildAnalysis.js';
export { attempt } from './attempt.js';
export { locateDemand } from './boundary/withSelection.js';
export { applyEdits } from './check/applyFixes.js';
export type { Call } from './check/calls.js';
export { checkAmong, type Checked } from './check/check.js';
export { fixBy, type Fixed } from './check/fix.js';
export { misreadingsAmong } from './check/settleEdits.js';
export { offer, type OwnRule } from './kinds/Rule.js';
export { decidedTexts, type DecidedText } from './document/decidedTexts.js';
export type { Document } from './document/Document.js';
export { documentOf, documentOfPlan, readDocumentSync } from './document/readDocument.js';
export { LocationIndex } from './document/LocationIndex.js';
export { asPipetteError } from './diagnostics/asPipetteError.js';
export { loosely, MAX_NAMES_TRIED } from './diagnostics/didYouMean.js';
export { doubtAboutDate } from './diagnostics/doubtAboutDate.js';
export { faultOnWindows, isDeviceName } from './diagnostics/faultOnWindows.js';
export { isInside } from './diagnostics/Location.js';
export { jsonOrNothing } from './diagnostics/jsonOrNothing.js';
export {
  jsonDataOrNothing,
  jsonWithAllDigits,
  parseJsonData,
} from './diagnostics/parseJsonData.js';
export { IN_PLAIN_WORDS, innermostIssues } from './diagnostics/schemaIssues.js';
export { plural, shorten, withArticle } from './diagnostics/wording.js';
export { hideVerbatim, syntaxOption } from './liquidjs/syntax.js';
export { getOrCreate, isObject, isRecord, ownValue, setOwn, type Data } from './objects.js';
export type { BlankOutput } from './render/checkBlanks.js';
export { formatOfName } from './render/chooseFormat.js';
export { compilePlan } from './render/compile.js';
export { planTemplate } from './render/planTemplate.js';
export { delimiterOf } from './render/OutputChecker.js';
export { NOT_FETCHED } from './render/quietSource.js';
export { reachesOf } from './selection/Demand.js';
export { writeString } from './selection/formatPath.js';
export { isEach, isItemKey, isItemStep } from './selection/Selection.js';
export { lazyField, UNKNOWN, type Field, type ObjectShape } from './shapes/Shape.js';
export { unescapeUrl } from './shapes/unescapeUrl.js';
export { runAsync, runSync, type Task } from './tasks/Task.js';
