import {
  formatPath,
  PipetteError,
  type Diagnostic,
  type ParsedDocument,
} from '@liquid-pipette/core';
import { parseJsonData, isObject } from '@liquid-pipette/core/internal';
import type { ZodError } from 'zod';
import type { Catalog } from '../model/Catalog.js';
import { catalogSchema, issuesOf, recordIssues } from './catalogSchema.js';
import { noteFileOf } from './Coverage.js';
import { doubtsOfEntityTypes } from './doubtsOfEntityTypes.js';
import { findFaults, type CatalogFault } from './findFaults.js';
import { isTextInCatalog } from './isTextInCatalog.js';

const MAX_REPORTED = 20;
const LISTS = ['titles', 'files'] as const;

interface ParseOptions {
  /** Hears of what may not have been read as its writer meant, such as a repeated key. */
  onWarning?(warning: Diagnostic): void;
}

/** Reads and validates a catalog. It is YAML unless its name or first character shows JSON. */
export async function parseCatalog(
  text: string,
  file?: string,
  { onWarning }: ParseOptions = {},
): Promise<Catalog> {
  const {
    value,
    locate,
    warnings = [],
  } = isJson(text, file ?? '')
    ? parseJsonData(text, file)
    : (await import('@liquid-pipette/formats/yaml')).parseYaml(text, file, isTextInCatalog);
  for (const warning of warnings) onWarning?.(warning);
  const writtenAt = (path: CatalogFault['path']): string => {
    const { start, end } = locate(path);
    return text.slice(start, end);
  };

  if (value === null) {
    const message = 'it is empty. It needs "version: 1" and a list of "titles".';
    throw invalidCatalog([{ path: [], message }], locate);
  }
  const issues = findIssues(value);
  if (issues.length) throw invalidCatalog(issues.map(faultOf), locate);
  // The original is kept, because zod's copy leaves out keys named `__proto__`.
  const given = value as Partial<Catalog>;
  const catalog = {
    ...given,
    attributes: given.attributes ?? {},
    files: given.files ?? [],
  } as Catalog;
  for (const entityType of Object.values(catalog.entityTypes ?? {})) entityType.attributes ??= {};
  for (const { path, message } of doubtsOfEntityTypes(catalog))
    onWarning?.({ rule: 'doubtful-catalog', severity: 'warning', message, location: locate(path) });
  const faults = findFaults(catalog, MAX_REPORTED, writtenAt);
  if (faults.length) throw invalidCatalog(faults, locate);
  if (catalog.snapshot && file) noteFileOf(catalog, file);
  return catalog;
}

function isJson(text: string, file: string): boolean {
  if (/\.ya?ml$/i.test(file)) return false;
  return /\.json$/i.test(file) || /^\s*\{/.test(text);
}

function faultOf(issue: ZodError['issues'][number]): CatalogFault {
  const path =
    issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path;
  return { path, message: `${issue.message}.` };
}

function invalidCatalog(
  faults: readonly CatalogFault[],
  locate: ParsedDocument['locate'],
): PipetteError {
  return new PipetteError(
    faults.slice(0, MAX_REPORTED).map(({ path, message, rule = 'invalid-catalog' }): Diagnostic => {
      const where = path.length ? ` at ${formatPath(path as (string | number)[])}` : '';
      return {
        rule,
        severity: 'error',
        message: `The catalog is invalid${where}: ${message}`,
        location: locate(path),
      };
    }),
  );
}

/** The catalog's own schema would only copy its lists. */
function withoutRecords(value: unknown): unknown {
  if (!isObject(value)) return value;
  const lists = LISTS.filter((list) => Array.isArray(value[list]));
  return lists.length
    ? { ...value, ...Object.fromEntries(lists.map((list) => [list, []])) }
    : value;
}

function findIssues(value: unknown): ZodError['issues'] {
  const issues = issuesOf(catalogSchema, withoutRecords(value));
  if (issues.length) return issues;
  for (const list of LISTS) {
    (value as Partial<Catalog>)[list]?.forEach((record, at) => {
      if (issues.length >= MAX_REPORTED) return;
      for (const issue of recordIssues(list, record))
        issues.push({ ...issue, path: [list, at, ...issue.path] });
    });
  }
  return issues;
}
