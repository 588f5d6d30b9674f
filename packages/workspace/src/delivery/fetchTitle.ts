import type { Diagnostic, PipetteError, Rendered } from '@liquid-pipette/core';
import { asPipetteError, attempt } from '@liquid-pipette/core/internal';
import { fetchData, replay, type Fetched } from './fetchData.js';
import type { Outlet } from './Outlet.js';
import type { Condition, Plan, PlannedFile } from './Plan.js';
import type { Item } from './Supply.js';

export interface FetchedFile {
  file: PlannedFile;
  fetched: Fetched;
  /** The name of an earlier run's file, which stays. Only the data for that is there. */
  keptName?: string;
}

export interface FetchedTitle {
  label: string;
  /** Those that it gets. If a condition has failed, it is not known which. */
  files: FetchedFile[] | undefined;
  /** Those of the conditions. */
  warnings: readonly Diagnostic[];
  /** Its data could not be fetched, or a condition has failed. */
  error?: PipetteError;
}

/** A template's data is fetched only for a title that is wanted, and has no file yet. */
export function fetchTitle(outlet: Outlet, item: Item): FetchedTitle | Promise<FetchedTitle> {
  const { plan, earlier } = outlet;
  if (plan.condition || earlier?.mayVouch || plan.files.some(({ condition }) => condition))
    return fetchInSteps(outlet, item);
  const settle = (files: FetchedFile[]): ReturnType<typeof withError> =>
    withError(outlet, item, { label: item.label, files, warnings: [] });
  const files = fetchFiles(plan, item, plan.files, 'content');
  return files instanceof Promise ? files.then(settle) : settle(files);
}

/** A file's name, with its folder. */
export function renderName({ folder }: Plan, { file, fetched }: FetchedFile): Rendered {
  const input = { data: fetched.data ?? {} };
  const name = file.name.renderSync(input);
  if (!folder || file.newJoiner) return name;
  const { output, warnings } = folder.renderSync(input);
  return {
    output: `${output.replace(/\/$/, '')}/${name.output}`,
    warnings: [...warnings, ...name.warnings],
  };
}

async function fetchInSteps(outlet: Outlet, item: Item): Promise<FetchedTitle> {
  const { plan } = outlet;
  const { label } = item;
  const warnings: Diagnostic[] = [];
  let picked: PlannedFile[];
  try {
    picked = await pickFiles(plan, item, warnings);
  } catch (error) {
    return { label, files: undefined, warnings, error: asPipetteError(error) };
  }
  const kept = await findKept(outlet, item, picked);
  const rest = kept.length ? picked.filter(({ newJoiner }) => newJoiner) : picked;
  const files = [...kept, ...(await fetchFiles(plan, item, rest, 'content'))];
  return withError(outlet, item, { label, files, warnings });
}

/** All conditions are fetched in one round, but those of the files count only for a title that is wanted. */
async function pickFiles(plan: Plan, item: Item, warnings: Diagnostic[]): Promise<PlannedFile[]> {
  const conditions = [plan, ...plan.files].flatMap(({ condition }) => condition ?? []);
  const fetched = await fetchData(
    plan.feed,
    item,
    conditions.map(({ wanted }) => wanted),
  );
  const holds = (condition: Condition | undefined): boolean => {
    if (!condition) return true;
    const input = replay(fetched[conditions.indexOf(condition)] as Fetched);
    const verdict = condition.compiled.renderSync(input);
    warnings.push(...verdict.warnings);
    return verdict.output !== '';
  };
  return holds(plan.condition) ? plan.files.filter(({ condition }) => holds(condition)) : [];
}

/** A title's own files, if the journal vouches for all of them. */
async function findKept(
  { plan, earlier }: Outlet,
  item: Item,
  picked: readonly PlannedFile[],
): Promise<FetchedFile[]> {
  if (!earlier?.mayVouch) return [];
  const own = await fetchFiles(
    plan,
    item,
    picked.filter(({ newJoiner }) => !newJoiner),
    'name',
  );
  const kept: FetchedFile[] = [];
  for (const one of own) {
    // A title with no name goes on as in a first run, where its source may give the cause.
    const keptName = one.fetched.error ? undefined : attempt(() => renderName(plan, one).output);
    if (keptName === undefined || !earlier.vouchesFor(item.label, keptName)) return [];
    kept.push({ ...one, keptName });
  }
  return kept;
}

function fetchFiles(
  { feed }: Plan,
  item: Item,
  files: readonly PlannedFile[],
  role: 'name' | 'content',
): FetchedFile[] | Promise<FetchedFile[]> {
  const pair = (all: Fetched[]): FetchedFile[] =>
    files.map((file, at) => ({ file, fetched: all[at] as Fetched }));
  const all = fetchData(
    feed,
    item,
    files.map(({ wanted }) => wanted[role]),
  );
  return all instanceof Promise ? all.then(pair) : pair(all);
}

/** The names of a title whose data has failed may still be had, and tell which earlier files are stale. */
function withError(
  { plan, disk }: Outlet,
  item: Item,
  title: FetchedTitle & { files: FetchedFile[] },
): FetchedTitle | Promise<FetchedTitle> {
  const error = title.files.find(({ fetched }) => fetched.error)?.fetched.error;
  if (!error) return title;
  const verdict = plan.feed.judge(error);
  if (!disk.earlier || verdict === 'outage' || verdict === 'unusable') return { ...title, error };
  const named = fetchFiles(
    plan,
    item,
    title.files.map(({ file }) => file),
    'name',
  );
  return Promise.resolve(named).then((files) => ({ ...title, files, error }));
}
