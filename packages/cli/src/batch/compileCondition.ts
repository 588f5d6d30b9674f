import { checkAsync, compile, PipetteError, SourceText } from '@liquid-pipette/core';
import type { CompiledTemplate, CompileOptions, Diagnostic, Kind } from '@liquid-pipette/core';
import type { Rendered } from '@liquid-pipette/core';
import { textsRead } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';

const FILE = '--where';
const BEFORE = '{% if ';
const AFTER = ' %}1{% endif %}';
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const EMPTY_ATTRIBUTE = /^(?:required|empty)-attribute$/;

/** A template that prints something when the condition is true, and what `check` says of it. */
export async function compileCondition(
  condition: string,
  given: CompileOptions & { kind: Kind },
): Promise<{ condition: CompiledTemplate; warnings: Diagnostic[] }> {
  const code = condition.replace(QUOTED, (quoted) => '_'.repeat(quoted.length));
  if (!code.trim() || /\{[{%]|[%}]\}/.test(code)) {
    throw misuse(
      `--where takes a condition as you would write it after "if", with no braces, such as --where "entity.houseId contains 'HL-'".`,
    );
  }
  textsRead.set(FILE, condition);
  const unclosed = code.search(/["']/);
  if (unclosed >= 0) {
    const location = new SourceText(condition, FILE).locate(unclosed, condition.length);
    throw PipetteError.input('syntax', 'This text has no closing quote. Add it.', location);
  }
  const place = placeIn(condition);
  const fail = (error: unknown): never => {
    throw error instanceof PipetteError
      ? new PipetteError(error.diagnostics.map(place), error.fault)
      : error;
  };
  const placed = ({ output, warnings }: Rendered): Rendered => ({
    output,
    warnings: warnings.map(place),
  });

  const text = BEFORE + condition + AFTER;
  const kind = allowingEmpty(given.kind);
  const options = { ...given, kind, file: FILE, outputFile: undefined, escape: 'none' } as const;
  // It never runs on a hosted service.
  const findings = (await checkAsync(text, options)).filter(
    ({ rule }) => !rule.startsWith('hosted-'),
  );
  if (findings.some(({ severity }) => severity === 'error')) fail(new PipetteError(findings));

  // With `strict`, an unknown filter is an error, and does not pick the wrong titles.
  const compiled = await compile(text, { ...options, strict: true }).catch(fail);
  return {
    warnings: findings.map(place),
    condition: {
      analysis: compiled.analysis,
      selection: compiled.selection,
      render: (input) => compiled.render(input).then(placed, fail),
      renderSync(input) {
        try {
          return placed(compiled.renderSync(input));
        } catch (error) {
          return fail(error);
        }
      },
    },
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

/** Moves a location from the tag around the condition to the text that the user typed. */
function placeIn(condition: string): (diagnostic: Diagnostic) => Diagnostic {
  const source = new SourceText(condition, FILE);
  const shift = (offset: number): number =>
    Math.min(Math.max(offset - BEFORE.length, 0), condition.length);
  return (diagnostic) => {
    const { location } = diagnostic;
    if (location?.file !== FILE) return diagnostic;
    return { ...diagnostic, location: source.locate(shift(location.start), shift(location.end)) };
  };
}
