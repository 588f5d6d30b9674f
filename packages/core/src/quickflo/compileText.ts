import {
  compileSync,
  type CompiledTemplate,
  type CompileOptions,
  type Kind,
  type Rendered,
} from '../index.js';

/** `{{ … }}` with no other `}}` inside it, except in a string. */
const ONE_OUTPUT = /^\{\{(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(?!\}\})[^'"])*\}\}$/;

export function isTemplate(value: unknown): value is string {
  return typeof value === 'string' && (value.includes('{{') || value.includes('{%'));
}

/** A template that is one output alone keeps the type of its value. */
export function compileText(
  text: string,
  options: CompileOptions & { kind: Kind },
): CompiledTemplate {
  const { kind } = options;
  if (!ONE_OUTPUT.test(text)) return compileSync(text, options);
  const typed = { ...kind, engineOptions: { ...kind.engineOptions, keepOutputType: true } };
  return compileSync(text, { ...options, kind: typed });
}

/** A missing value is `null`, so that it survives as JSON. */
export function valueOf(rendered: Rendered): unknown {
  return 'value' in rendered ? (rendered.value ?? null) : rendered.output;
}
