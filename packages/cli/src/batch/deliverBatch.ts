import type { Validator } from '../schemas/openValidator.js';
import type { Batch, Destination } from './Batch.js';
import type { JoinerType } from './combine/Joiner.js';
import { DeliveryWriter } from './disk/DeliveryWriter.js';
import type { Outlet } from './disk/Outlet.js';
import { OutputFolder } from './disk/OutputFolder.js';
import { Claims } from './names/Claims.js';
import { printSummary, type SummaryFlags } from './report/printSummary.js';
import { Journal } from './resume/Journal.js';
import type { Recipe } from './resume/recipeOf.js';
import { runBatch } from './runBatch.js';
import { SeparateFiles } from './SeparateFiles.js';

export interface DeliveryFlags extends SummaryFlags {
  out: string;
  resume?: boolean;
}

interface Plan extends Omit<Batch, 'destination'> {
  recipe: Recipe;
  validate: Validator | undefined;
  /** Present when items share files. */
  joinerType: JoinerType | undefined;
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/** Runs a batch into its folder. However it ends, it leaves whole files and prints a summary. */
export async function deliverBatch(plan: Plan, flags: DeliveryFlags): Promise<void> {
  const { feed, reporter, validate } = plan;
  const folder = new OutputFolder(flags.out);
  const writer = new DeliveryWriter(folder.path, reporter);
  const outlet = { folder, writer, reporter, validate, claims: new Claims(feed.noun) };
  const destination = await openDestination(outlet, plan, flags.resume === true);

  let ending: Promise<void> | undefined;
  const end = (): Promise<void> =>
    (ending ??= writer.close().then(async () => {
      await reporter.stop();
      printSummary(reporter.tally, feed, flags);
    }));
  for (const [signal, code] of Object.entries(SIGNALS))
    process.once(signal, () => void end().finally(() => process.exit(code)));

  await reporter.start();
  try {
    await runBatch({ ...plan, destination });
    const { excluded, total } = reporter.tally;
    if (excluded && excluded === total) {
      const message = `--where is true for no ${feed.noun}, so nothing is written. Check its names and values.`;
      reporter.announce([{ rule: 'where', severity: 'warning', message }]);
    }
  } finally {
    feed.close?.();
    await end();
  }
  process.exitCode = reporter.exitCode;
}

async function openDestination(outlet: Outlet, plan: Plan, resumes: boolean): Promise<Destination> {
  const { folder, writer } = outlet;
  const { joinerType, template } = plan;
  if (joinerType) {
    const { CombinedFiles } = await import('./combine/CombinedFiles.js');
    return new CombinedFiles(outlet, () => new joinerType(template.analysis));
  }
  const journal = new Journal(folder, plan.recipe, resumes);
  writer.onWritten = (files) => journal.gather(files);
  process.once('exit', () => journal.flush());
  if (!resumes || folder.wasEmpty) return new SeparateFiles(outlet);
  const { EarlierFiles } = await import('./resume/EarlierFiles.js');
  return new SeparateFiles(outlet, new EarlierFiles(folder, journal));
}
