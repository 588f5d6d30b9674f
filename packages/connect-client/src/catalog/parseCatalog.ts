import { formatPath, parseJson, PipetteError, type Diagnostic } from '@liquid-pipette/core';
import type { ZodError } from 'zod';
import type { Catalog } from './Catalog.js';
import { catalogSchema, issuesOf, recordIssues } from './catalogSchema.js';
import { findFaults, type Fault } from './findFaults.js';
import { isTextInCatalog } from './isTextInCatalog.js';

const MAX_REPORTED = 20;

/** Reads and validates a catalog. It is YAML unless its name or first character shows JSON. */
export async function parseCatalog(text: string, file?: string): Promise<Catalog> {
  const isJson =
    /\.json$/i.test(file ?? '') || (!/\.ya?ml$/i.test(file ?? '') && /^\s*\{/.test(text));
  const { value, locate } = isJson
    ? parseJson(text, file)
    : (await import('./parseYaml.js')).parseYaml(text, file, isTextInCatalog);

  const issues = findIssues(value);
  // The original is kept, because zod's copy leaves out keys named `__proto__`.
  const given = value as Partial<Catalog>;
  const catalog = issues.length
    ? undefined
    : ({ ...given, attributes: given.attributes ?? {}, files: given.files ?? [] } as Catalog);
  const faults: Fault[] = catalog
    ? firstOf(findFaults(catalog))
    : issues.map((issue) => ({
        path:
          issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0] ?? ''] : issue.path,
        message: `${issue.message.replace(/^Invalid input: /, '').replace('received undefined', 'but it is missing')}.`,
      }));
  if (catalog && !faults.length) return catalog;

  throw new PipetteError(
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

/** Finding a fault's suggestion takes a search of the catalog, so the rest are not looked for. */
function firstOf(faults: Iterable<Fault>): Fault[] {
  const first: Fault[] = [];
  for (const fault of faults) if (first.push(fault) === MAX_REPORTED) break;
  return first;
}

function findIssues(value: unknown): ZodError['issues'] {
  const issues = issuesOf(catalogSchema, value);
  if (issues.length) return issues;
  return (['titles', 'files'] as const).flatMap((list) =>
    ((value as Partial<Catalog>)[list] ?? []).flatMap((record, at) => {
      const found = recordIssues(list, record);
      return found.map((issue) => ({ ...issue, path: [list, at, ...issue.path] }));
    }),
  );
}
