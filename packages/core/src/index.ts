export { analyze, analyzeSync } from './boundary/analyze.js';
export type { Analysis, AnalyzeOptions, DataPath, Gap, Output } from './analysis/Analysis.js';
export type { NeededPath, Reference, Segment } from './analysis/Analysis.js';
export type { FilterSignature, Operand } from './analysis/filters/Operand.js';

export { Demand } from './selection/Demand.js';
export { formatPath } from './selection/formatPath.js';
export { mergeSelections } from './selection/mergeSelections.js';
export { parseSelection } from './selection/parseSelection.js';
export { project } from './selection/project.js';
export { selectPaths } from './selection/selectPaths.js';
export type { Need, Selection, Step, Use } from './selection/Selection.js';

export { compile, compileSync, render, renderSync } from './render/compile.js';
export type { CompiledTemplate, CompileOptions, Rendered, RenderInput } from './render/compile.js';
export type { DataSource, FetchContext } from './kinds/DataSource.js';
export { liquidKind, type Kind, type Printed, type Report } from './kinds/Kind.js';

export type { Limits } from './limits/limits.js';

export { defineTag, type TagDefinition } from './tags/defineTag.js';
export { parseArgs } from './tags/parseArgs.js';

export { check, checkAsync, type CheckOptions, type Finding } from './check/check.js';
export { fix, fixAsync, type FixOptions } from './check/fix.js';
export type { Edit, Problem, Rule, RuleContext } from './kinds/Rule.js';
export { rules } from './check/rules.js';

export type { Shape } from './shapes/Shape.js';
export { schemaOfShape } from './shapes/schemaOfShape.js';
export { shapeOfData } from './shapes/shapeOfData.js';
export { shapeOfSchema } from './shapes/shapeOfSchema.js';

export { inferSchema } from './generate/inferSchema.js';
export { sampleData } from './generate/sampleData.js';
export type { TemplateSource } from './generate/TemplateSource.js';

export type { Diagnostic, Severity } from './diagnostics/Diagnostic.js';
export { didYouMean } from './diagnostics/didYouMean.js';
export type { Location } from './diagnostics/Location.js';
export { parseJson, type ParsedDocument } from './diagnostics/parseJson.js';
export { PipetteError } from './diagnostics/PipetteError.js';
export { SourceText } from './diagnostics/SourceText.js';
