import type { Analysis, Diagnostic, Location } from '@liquid-pipette/core';
import picocolors from 'picocolors';
import { textsRead } from '../files/readText.js';
import { oneLine } from './printable.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

const MAX_FRAME_WIDTH = 100;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(stream.isTTY === true && stream.hasColors());
}

export function formatDiagnostic(diagnostic: Diagnostic, colors: Colors): string {
  const { location, severity, message, rule } = diagnostic;
  const paint = severity === 'error' ? colors.red : colors.yellow;
  const place = location ? `${location.file ?? ''}:${location.line}:${location.column}: ` : '';
  const head = `${oneLine(place)}${paint(severity)}: ${oneLine(message)} ${colors.dim(`[${rule}]`)}\n`;
  return head + (location ? codeFrame(location, paint) : '');
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const colors = colorsFor(process.stderr);
  for (const diagnostic of diagnostics) process.stderr.write(formatDiagnostic(diagnostic, colors));
}

export function printGaps({ gaps }: Analysis): void {
  printDiagnostics(gaps.map((gap) => ({ ...gap, rule: 'analysis-gap', severity: 'warning' })));
}

function codeFrame({ file, line, column, start, end }: Location, paint: Colors['red']): string {
  const text = textsRead.get(file ?? '');
  if (text === undefined) return '';
  const lineStart = start - column + 1;
  const from = Math.max(lineStart, start - MAX_FRAME_WIDTH / 2);
  const [shown = ''] = text.slice(from, from + MAX_FRAME_WIDTH).split(/[\r\n]/, 1);
  const show = (part: string): string => oneLine(part).replace(/\t/g, '  ');
  const before = (from > lineStart ? '…' : '') + show(shown.slice(0, start - from));
  const marked = show(shown.slice(start - from, end - from));
  const gutter = ' '.repeat(String(line).length);
  const underline = ' '.repeat(before.length) + paint('^'.repeat(marked.length || 1));
  return `  ${line} | ${before}${show(shown.slice(start - from))}\n  ${gutter} | ${underline}\n`;
}
