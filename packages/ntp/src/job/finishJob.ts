import {
  parseJson,
  PipetteError,
  type ParsedDocument,
  type Printed,
  type Report,
} from '@liquid-pipette/core';
import { isRecord } from '@liquid-pipette/core/internal';
import { checkJob, type JobFault } from './checkJob.js';
import { Definitions } from './Definitions.js';

/** Checks a rendered job. It is returned byte for byte, unless it is to be expanded. */
export function finishJob(printed: Printed, expand: boolean, report: Report): string {
  warnOfPlaceholdersInData(printed, report);
  let document: ParsedDocument;
  try {
    document = parseJson(printed.text);
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
    const message = 'The output is not JSON, so it was not checked as a job.';
    const location = printed.locate(error.diagnostics[0]?.location?.start ?? 0);
    report({ rule: 'ntp-not-json', severity: expand ? 'error' : 'warning', message, location });
    return printed.text;
  }
  const job = document.value;
  if (!isRecord(job)) return printed.text;

  const definitions = new Definitions(job['definitions']);
  const cycle = definitions.findCycle();
  const faults: Iterable<JobFault> = cycle
    ? [
        {
          rule: 'ntp-definition-cycle',
          message: `The definitions form a cycle: ${cycle.join(' → ')}. Give one of them a value that does not use the others.`,
          path: ['definitions', cycle[0] ?? ''],
        },
      ]
    : checkJob(job, definitions);
  for (const { rule, message, path, severity = 'error' } of faults) {
    report({ rule, severity, message, location: printed.locate(document.locate(path).start) });
  }
  return expand && !cycle ? `${JSON.stringify(definitions.expand(job), null, 2)}\n` : printed.text;
}

function warnOfPlaceholdersInData({ outputs, text }: Printed, report: Report): void {
  for (const { texts, fromData, location } of text.includes('{{') ? outputs : []) {
    const found = fromData && texts.map((one) => /\{\{.*?\}\}/s.exec(one)?.[0]).find(Boolean);
    if (!found) continue;
    const message = `The data printed here contains "${found}", which Hybrik will read as a placeholder. If that is not meant, add "| replace: '{{', '{ {'".`;
    report({ rule: 'ntp-placeholder-in-data', severity: 'warning', message, location });
  }
}
