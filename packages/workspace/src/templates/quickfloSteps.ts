import {
  parseJson,
  type CompileOptions,
  type Rendered,
  type RenderInput,
  type Selection,
} from '@liquid-pipette/core';
import { compileStep, type CompiledStep, type Dependencies } from '@liquid-pipette/core/quickflo';

/** A `.json` file is a step's configuration, in which each string is a template. */
function isConfiguration(file: string | undefined): boolean {
  return /\.json$/i.test(file ?? '');
}

function compileFile(text: string, options: CompileOptions): CompiledStep {
  const { file, liquid, filters, tags, limits, strict, severities } = options;
  const { shape, untrusted, showUnknown, completeShape } = options;
  const bounds = { shape, untrusted, showUnknown, completeShape };
  const step = isConfiguration(file) ? parseJson(text, file).value : text;
  return compileStep(step, { file, liquid, filters, tags, limits, strict, severities, ...bounds });
}

/** A value that is not text is printed as JSON. */
export async function renderStep(
  text: string,
  options: CompileOptions,
  input: RenderInput,
): Promise<Rendered> {
  const isJson = isConfiguration(options.file);
  // An editor ends the file with a line break, and the output before it is still alone.
  const [, template = text, ending = ''] = (!isJson && /^(\{\{.*\}\})(\r?\n)$/.exec(text)) || [];
  const { value, warnings } = await compileFile(template, options).resolve(input);
  if (isJson) return { output: `${JSON.stringify(value, null, 2)}\n`, warnings };
  return {
    output:
      (typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '')) + ending,
    warnings,
  };
}

export function describeStep(
  text: string,
  options: CompileOptions,
): { selection: Selection; dependencies: Dependencies } {
  const { selection, dependencies } = compileFile(text, options);
  return { selection, dependencies };
}

/** A configuration as one template, with JSON's escapes undone inside tags and no position moved. */
export function asOneTemplate(text: string, file: string): string {
  if (!isConfiguration(file)) return text;
  return text.replace(/\{\{.*?\}\}|\{%.*?%\}/g, (code) =>
    code.replace(/\\"(.*?)\\"/g, ' "$1" ').replace(/\\[nrt]/g, '  '),
  );
}
