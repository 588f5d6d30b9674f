import type { Finding } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { colorsFor, formatDiagnostic } from '../terminal/formatDiagnostic.js';
import { printable, toJson } from '../terminal/printable.js';
import { pathInRepository } from './pathInRepository.js';
import { sarif } from './sarif.js';

export type FindingsFormat = 'text' | 'json' | 'github' | 'sarif';

export const FORMATS: Record<FindingsFormat, (findings: readonly Finding[]) => string> = {
  text: (findings) =>
    findings.map((one) => formatDiagnostic(one, colorsFor(process.stdout))).join('\n'),
  json: (findings) => toJson({ findings: findings.map(flatten) }),
  github: (findings) => fromRepositoryRoot(findings).map(annotation).join(''),
  sarif: (findings) => sarif(fromRepositoryRoot(findings)),
};

function fromRepositoryRoot(findings: readonly Finding[]): Finding[] {
  const paths = new Map<string, string>();
  return findings.map((finding) => {
    const { file = '' } = finding.location;
    const path = getOrCreate(paths, file, () => pathInRepository(file));
    return { ...finding, location: { ...finding.location, file: path } };
  });
}

function flatten({ rule, severity, message, location }: Finding): Record<string, unknown> {
  const { file, line, column, endLine, endColumn } = location;
  return { file, rule, severity, message, line, column, endLine, endColumn };
}

function annotation({ rule, severity, message, location }: Finding): string {
  const { file = '', line, column, endLine, endColumn } = location;
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: rule })
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
    .join(',');
  return printable(
    `::${severity} ${properties}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`,
  );
}
