import { formatPath, parseJson, SourceText } from '@liquid-pipette/core';
import type { Diagnostic } from '@liquid-pipette/core';
import type { TextFile } from '../files/TextFiles.js';
import { pairJson, type Pair } from './pairJson.js';
import type { MappedOutput, Span } from './types.js';

const CODE = /\{[{%].*[}%]\}/s;

/** The source map of a QuickFlo step, whose values keep their types and so leave no trace. */
export function mapStep(text: string, file: TextFile): MappedOutput {
  const source = new SourceText(file.text, file.name);
  const whole = {
    output: { start: 0, end: text.length },
    source: { start: 0, end: file.text.length },
  };
  const pairs = /\.json$/i.test(file.name) ? pairJson(text, file.text) : [whole];
  return { text, spans: pairs.flatMap((pair) => spansOf(pair, text, source)) };
}

/** The text before and after a string's code is literal, unless the value is no longer a string. */
function spansOf(
  { output, source }: Omit<Pair, 'path'>,
  text: string,
  template: SourceText,
): Span[] {
  const printed = text.slice(output.start, output.end);
  const written = template.text.slice(source.start, source.end);
  const span = (
    from: number,
    to: number,
    start: number,
    end: number,
    isLiteral: boolean,
  ): Span => ({
    start: output.start + from,
    end: output.start + to,
    location: template.locate(source.start + start, source.start + end),
    isLiteral,
  });
  const code = CODE.exec(written);
  if (!code) return [span(0, printed.length, 0, written.length, printed === written)];

  const codeEnd = code.index + code[0].length;
  const [before, after] = [written.slice(0, code.index), written.slice(codeEnd)];
  const valueEnd = printed.length - after.length;
  if (!printed.startsWith(before) || !printed.endsWith(after) || valueEnd < before.length)
    return [span(0, printed.length, code.index, codeEnd, false)];
  return [
    span(0, before.length, 0, before.length, true),
    span(before.length, valueEnd, code.index, codeEnd, false),
    span(valueEnd, printed.length, codeEnd, written.length, true),
  ].filter(({ start, end, isLiteral }) => start < end || !isLiteral);
}

/** A step names each string as a file of its own. This moves such places to the string in the file. */
export function placeInStep(diagnostics: readonly Diagnostic[], file: TextFile): Diagnostic[] {
  if (!diagnostics.some(({ location }) => location?.file?.startsWith(`${file.name} `)))
    return [...diagnostics];
  const { locate } = parseJson(file.text, file.name);
  const paths = new Map(
    pairJson(file.text, file.text).map(({ path }) => [`${file.name} ${formatPath(path)}`, path]),
  );
  return diagnostics.map((diagnostic) => {
    const path = paths.get(diagnostic.location?.file ?? '');
    return path ? { ...diagnostic, location: locate(path) } : diagnostic;
  });
}
