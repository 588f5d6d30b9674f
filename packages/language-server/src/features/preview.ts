import type { Diagnostic } from '@liquid-pipette/core';
import { defaultTitle } from '@liquid-pipette/workspace/internal';
import { preview as run, type Preview } from '@liquid-pipette/workspace/preview';
import type { PreviewProblem, PreviewResult } from '../protocol.js';
import type { Opened } from '../session/Session.js';
import { dataOf } from './dataOf.js';

/** The whole list is sent again after each key. Any other title can be named by its id. */
const MAX_TITLES = 1000;

export async function preview(opened: Opened): Promise<PreviewResult | undefined> {
  const { file, placeOf } = opened;
  if (!file.template) return undefined;
  const data = await dataOf(opened);
  const result = await run(file.template, data);
  const toProblem = ({ severity, message, location }: Diagnostic): PreviewProblem => ({
    severity,
    message,
    location: location && placeOf(location),
  });
  const faults = new Map(
    file.faults.flatMap(({ diagnostics }) => diagnostics).map((one) => [one.message, one]),
  );
  const { hosted } = result;
  return {
    output: result.output?.text,
    problems: [...faults.values(), ...result.errors, ...result.warnings].map(toProblem),
    hosted: hosted && {
      output: hosted.output?.text,
      problems: hosted.warnings.map(toProblem),
      differences: differencesOf(result),
    },
    data: data && describeData(data, opened),
  };
}

function differencesOf({
  output,
  hosted,
}: Preview): NonNullable<PreviewResult['hosted']>['differences'] {
  return (hosted?.differences ?? []).map(({ full, hosted: { start, end }, message }) => ({
    start,
    end,
    expected: output?.text.slice(full.start, full.end) ?? '',
    message,
  }));
}

function describeData(
  data: NonNullable<Awaited<ReturnType<typeof dataOf>>>,
  { project }: Opened,
): PreviewResult['data'] {
  const uri = project.uriOf(data.file).toString();
  if (!('catalog' in data)) return { uri };
  const titles = data.catalog.titles
    .slice(0, MAX_TITLES)
    .map(({ id, name }) => ({ id, name: typeof name === 'string' ? name : undefined }));
  return { uri, title: data.title ?? defaultTitle(data.catalog), titles };
}
