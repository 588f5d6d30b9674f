import { checkAsync, compile, PipetteError } from '@liquid-pipette/core';
import type { CheckOptions, CompileOptions, Diagnostic, Finding, Kind } from '@liquid-pipette/core';
import type { Snippet } from './Delivery.js';
import type { Snippets } from './Snippets.js';
import type { Reader } from './Supply.js';

const BEFORE = '{% if ';
const AFTER = ' %}1{% endif %}';
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const EMPTY_ATTRIBUTE = /^(?:required|empty)-attribute$/;

interface Context {
  snippets: Snippets;
  /** How the user gives it, such as `--where`. */
  setting: string;
}

/** A template that prints something when the condition is true, and what `check` says of it. */
export async function compileCondition(
  condition: Snippet,
  given: CompileOptions & { kind: Kind },
  context: Context,
): Promise<Reader & { warnings: Diagnostic[] }> {
  const { text, options } = asTemplate(condition, given, context);
  const warnings = await checkSnippet(text, options);
  if (warnings.some(({ severity }) => severity === 'error')) throw new PipetteError(warnings);
  // With `strict`, an unknown filter is an error, and does not pick the wrong titles.
  const compiled = await compile(text, { ...options, strict: true });
  return { role: 'condition', text, options, compiled, warnings };
}

/** A snippet never runs on a hosted service. */
export async function checkSnippet(text: string, options: CheckOptions): Promise<Finding[]> {
  const findings = await checkAsync(text, { ...options, outputFile: undefined, escape: 'none' });
  return findings.filter(({ rule }) => !rule.startsWith('hosted-'));
}

export function asTemplate<Options extends CompileOptions & { kind: Kind }>(
  condition: Snippet,
  given: Options,
  { snippets, setting }: Context,
): { text: string; options: Options } {
  const { length } = condition.text;
  const code = condition.text.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  if (!code.trim() || /\{[{%]|[%}]\}/.test(code)) {
    const message = `${setting} takes a condition as you would write it after "if", with no braces, such as "entity.houseId contains 'HL-'".`;
    throw PipetteError.environment('usage', message, condition.locate(0, length));
  }
  const unclosed = code.search(/["']/);
  if (unclosed >= 0) {
    const location = condition.locate(unclosed, length);
    throw PipetteError.input('syntax', 'This text has no closing quote. Add it.', location);
  }
  const file = snippets.add(condition, BEFORE.length);
  const kind = allowingEmpty(given.kind);
  return {
    text: BEFORE + condition.text + AFTER,
    options: { ...given, kind, file, outputFile: undefined, escape: 'none' },
  };
}

/** A condition may well ask whether an attribute is empty, even a required one. */
function allowingEmpty(kind: Kind): Kind {
  return {
    ...kind,
    prepare: (data, analysis, report) =>
      kind.prepare?.(data, analysis, (found) => {
        if (!EMPTY_ATTRIBUTE.test(found.rule)) report(found);
      }) ?? data,
  };
}
