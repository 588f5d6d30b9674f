import { SourceText, type Printed, type Rendered } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import { pairJson } from './pairJson.js';
import type { MappedOutput, Span } from './types.js';

/** The source map of a traced render. Its trace is of the text before the kind finished it. */
export function mapRendered({ output: text, trace }: Rendered): MappedOutput {
  if (!trace) return { text, spans: [] };
  if (text === trace.text) return { text, spans: trace.spans };
  // A name keeps only the end of what was printed, less the line break.
  const kept = trace.text.replace(/[\r\n]+$/, '');
  if (kept.endsWith(text))
    return { text, spans: clip(trace, { start: kept.length - text.length, end: kept.length }) };
  return { text, spans: mapExpanded(text, trace) };
}

function clip(trace: Printed, kept: Range): Span[] {
  return trace.spans.flatMap((span): Span[] => {
    const [start, end] = [Math.max(span.start, kept.start), Math.min(span.end, kept.end)];
    if (start > end || (start === end && span.start < span.end)) return [];
    const moved = { ...span, start: start - kept.start, end: end - kept.start };
    return [
      span.isLiteral ? { ...moved, location: narrow(span, trace.text, { start, end }) } : moved,
    ];
  });
}

/** The location of a part of a literal span. */
function narrow(span: Span, text: string, part: Range): Span['location'] {
  const { location } = span;
  const inner = new SourceText(text.slice(span.start, span.end)).locate(
    part.start - span.start,
    part.end - span.start,
  );
  const columnOf = (line: number, column: number): number =>
    line === 1 ? location.column + column - 1 : column;
  return {
    ...location,
    line: location.line + inner.line - 1,
    column: columnOf(inner.line, inner.column),
    endLine: location.line + inner.endLine - 1,
    endColumn: columnOf(inner.endLine, inner.endColumn),
    start: location.start + inner.start,
    end: location.start + inner.end,
  };
}

/** An expanded job is written anew, so each of its values is traced through the same path. */
function mapExpanded(text: string, trace: Printed): Span[] {
  const { spans } = trace;
  return pairJson(text, trace.text).flatMap(({ output, source }): Span[] => {
    const within = spans.filter(({ start, end }) => end >= source.start && start < source.end);
    const writer = within.find(({ isLiteral }) => !isLiteral) ?? within[0];
    if (!writer) return [];
    const part = {
      start: Math.max(source.start, writer.start),
      end: Math.min(source.end, writer.end),
    };
    const location = writer.isLiteral ? narrow(writer, trace.text, part) : writer.location;
    return [{ ...output, location, isLiteral: false }];
  });
}
