import type { Analysis } from '../analysis/Analysis.js';
import type { Boundary } from '../boundary/Boundary.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import type { DataSource, FetchContext } from '../kinds/DataSource.js';
import type { Kind, Report } from '../kinds/Kind.js';
import type { AppliedLimits } from '../limits/limits.js';
import { isObject, ownValue, setOwn, type Data } from '../objects.js';
import { requireData } from '../selection/requireData.js';
import type { Selection } from '../selection/Selection.js';
import { shallowCopy } from '../selection/shallowCopy.js';
import type { CompileOptions, RenderInput } from './compile.js';
import { quietSource } from './quietSource.js';

interface Request extends Pick<CompileOptions, 'aliases' | 'provided'> {
  kind: Kind;
  analysis: Analysis;
  selection: Selection;
  boundary?: Boundary;
}

/** Either may be `undefined`, in a call that passes its own options on. */
export function partsOf(input: RenderInput): { data?: object; source?: DataSource } {
  const { data, source } = (input as { data?: object; source?: DataSource } | undefined) ?? {};
  if (source == null) return { data: requireData(data) };
  if (typeof source.fetch === 'function') return { data, source };
  throw PipetteError.environment('no-data', 'A "source" must be an object with a "fetch" method.');
}

type Parts = ReturnType<typeof partsOf>;

/** The caller's source, or one that gives their data, as the kind wraps it. */
export function sourceOf(
  { data, source }: Parts,
  kind: Pick<Kind, 'wrapSource'>,
  limits?: AppliedLimits,
): DataSource {
  const given = source ?? { fetch: (): object => data ?? {} };
  const wrapped = kind.wrapSource?.(given) ?? given;
  return limits?.isUntrusted ? quietSource(wrapped, limits.rows) : wrapped;
}

/** The caller's data, or what a source gives, which may still be pending. */
export function fetchData(
  { data, source }: Parts,
  { kind, analysis, selection, boundary }: Request,
  sync: boolean,
  report: Report,
): unknown {
  if (!source && !kind.wrapSource) return data;
  const warn: FetchContext['warn'] = (diagnostic) => report({ ...diagnostic, severity: 'warning' });
  return sourceOf({ data, source }, kind, boundary?.limits).fetch(selection, {
    warn,
    analysis,
    sync,
  });
}

/** The root of the data for one render. It is the caller's own, unless names are added to it. */
export function rootOf(
  fetched: unknown,
  { data }: Parts,
  { kind, analysis, aliases, provided = [] }: Request,
  report: Report,
): object {
  const root = requireData(fetched);
  const supplied = data && root !== data ? provided.filter((name) => name in data) : [];
  if (!aliases && !kind.prepare && !supplied.length) return root;

  const copy = shallowCopy(root);
  for (const name of supplied) setOwn(copy, name, (data as Data)[name]);
  if (aliases) addAliases(copy, aliases);
  return kind.prepare?.(copy, analysis, report) ?? copy;
}

export function addAliases(root: Data, aliases: NonNullable<Request['aliases']>): void {
  const step = (value: unknown, key: string): unknown =>
    isObject(value) ? ownValue(value, key) : undefined;
  for (const [name, path] of Object.entries(aliases)) setOwn(root, name, path.reduce(step, root));
}
