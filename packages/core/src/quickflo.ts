export { quickfloKind, type QuickfloOptions } from './quickflo/quickfloKind.js';
export { rowVariables } from './quickflo/rowVariables.js';
export { compileStep, type CompiledStep, type StepOptions } from './quickflo/compileStep.js';
export type { Dependencies } from './quickflo/dependenciesOf.js';
