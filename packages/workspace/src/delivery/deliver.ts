import type { Diagnostic, PipetteError } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import type { TemplateSettings, Workspace } from '../Workspace.js';
import { CombinedFiles } from './combine/CombinedFiles.js';
import type { Destinations } from './deliverTitle.js';
import { spell, type Delivery } from './Delivery.js';
import type { DeliveryDisk } from './DeliveryDisk.js';
import { Outlet } from './Outlet.js';
import { Packages } from './Packages.js';
import type { Plan } from './Plan.js';
import { Planner } from './Planner.js';
import type { Readiness } from './readiness/Readiness.js';
import type { DeliverySummary } from './report/DeliverySummary.js';
import { Reporter } from './report/Reporter.js';
import type { EarlierFiles } from './resume/EarlierFiles.js';
import { runDelivery } from './runDelivery.js';
import { Snippets } from './Snippets.js';
import type { Supply } from './Supply.js';

export interface DeliverOptions {
  supply: Supply;
  /** Is called once the delivery has compiled, so that a mistake in it leaves the disk alone. */
  openDisk(): DeliveryDisk;
  /** For every template. */
  settings?: TemplateSettings;
  /** The local copy of each URL that an XSD or a DTD imports. */
  schemaFiles?: Readonly<Record<string, string>>;
  /** Write what hosted Connect would print. */
  hosted?: boolean;
  /** Keep the files that are right already. */
  resume?: boolean;
  /** Ends the run early, with whole packages and a summary. */
  signal?: AbortSignal;
  /** Hears of each failure as it happens, and of the warnings at the end. */
  onDiagnostics?(diagnostics: readonly Diagnostic[]): void;
  onProgress?(done: number, total: number): void;
}

/** With what only the command asks for. */
export interface RunOptions extends DeliverOptions {
  /** Gather the problems of the titles, in place of giving them to `onDiagnostics`. */
  report?: boolean;
  /** What `'now'` is. */
  now?: Date;
}

export interface Outcome {
  summary: DeliverySummary;
  /** The titles that were listed. */
  labels: string[];
  readiness: Readiness | undefined;
}

/** Gives each title all of its files, or none. It throws only before the disk is touched. */
export async function deliver(
  workspace: Workspace,
  delivery: Delivery,
  options: DeliverOptions,
): Promise<DeliverySummary> {
  return (await deliverFully(workspace, delivery, options)).summary;
}

export async function deliverFully(
  workspace: Workspace,
  delivery: Delivery,
  options: RunOptions,
): Promise<Outcome> {
  const snippets = new Snippets();
  const plan = await new Planner(workspace, delivery, options, snippets)
    .plan()
    .catch((error: unknown) => Promise.reject(snippets.placeError(error)));
  const show = (diagnostics: readonly Diagnostic[]): void => {
    if (diagnostics.length) options.onDiagnostics?.(diagnostics.map((one) => snippets.place(one)));
  };
  const inspector = options.report
    ? new (await import('./readiness/Inspector.js')).Inspector(plan, options.hosted === true)
    : undefined;
  const reporter = new Reporter(plan, show, inspector);
  reporter.announce(plan.warnings);
  const disk = options.openDisk();
  const earlier = options.resume ? await readEarlier(disk, plan) : undefined;
  const outlet = new Outlet(plan, disk, reporter, earlier);
  const combined = plan.files.some((one) => one.newJoiner) ? new CombinedFiles(outlet) : undefined;
  const to = { outlet, packages: new Packages(outlet), combined };

  const { signal } = options;
  let isFinished = false;
  let error: PipetteError | undefined;
  try {
    // A request that hangs must not hold up the end.
    await Promise.race([runDelivery(to, options), abortOf(signal)]);
    if (!signal?.aborted) {
      await combined?.finish();
      isFinished = true;
    }
  } catch (thrown) {
    error = asPipetteError(snippets.placeError(thrown));
  }
  plan.feed.close?.();
  await to.packages.close();

  await reporter.showWarnings();
  warnIfNoneWanted(outlet);
  const stale = await reportLeftovers(to, isFinished);
  const { total: titles, counts, warnings, failures } = reporter.tally;
  const { fault } = reporter;
  return {
    summary: { titles, ...counts, warnings, failures, stale, isFinished, fault, error },
    labels: plan.feed.items.map(({ label }) => label),
    readiness: await inspector?.finish(snippets),
  };
}

function abortOf(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => signal?.addEventListener('abort', () => resolve()));
}

async function readEarlier(disk: DeliveryDisk, plan: Plan): Promise<EarlierFiles | undefined> {
  if (!disk.earlier) return undefined;
  const { EarlierFiles } = await import('./resume/EarlierFiles.js');
  return new EarlierFiles(disk.earlier, disk.journal, plan.knowsPartials);
}

function warnIfNoneWanted({ plan, reporter }: Outlet): void {
  const { counts, total } = reporter.tally;
  if (!total || counts.excluded < total) return;
  const message = `${spell(plan.delivery, 'where')} is true for no ${plan.noun}, so nothing is written. Check its names and values.`;
  reporter.announce([{ rule: 'where', severity: 'warning', message }]);
}

/** @returns The stale files. */
async function reportLeftovers(to: Destinations, isFinished: boolean): Promise<string[]> {
  const { plan, disk, reporter, earlier } = to.outlet;
  const mayHaveAny = reporter.tally.failures.length || earlier || plan.delivery.name !== undefined;
  if (!disk.earlier || !mayHaveAny) return [];
  const { Leftovers } = await import('./resume/Leftovers.js');
  const leftovers = new Leftovers(to, disk.earlier);
  reporter.announce(leftovers.warnings(isFinished));
  return leftovers.stale;
}
