import { PipetteError, type Analysis, type NeededPath } from '@liquid-pipette/core';
import { ROOT, TITLE } from '../model/model.js';
import { typeAt } from '../model/typeAt.js';
import { EVERYTHING, everythingRefused } from './LiveStore.js';

/** Refuses, before any request, a template that needs the whole of the data or of a title. */
export function refuseEverything(analysis: Analysis): void {
  const need = analysis.needs.find(
    ({ uses, steps }) =>
      (uses.includes('whole') || uses.includes('anything')) &&
      (typeof steps[0] === 'object' ||
        typeAt(steps).types.some((type) => type === ROOT || type === TITLE)),
  );
  if (need) throw located(need, analysis);
}

/** Whether an attribute leads to a title is known only once it has been fetched. */
export function locateEverything(error: unknown, analysis: Analysis | undefined): unknown {
  const need = analysis?.needs.find(
    ({ uses }) => uses.includes('anything') || uses.includes('whole'),
  );
  const isRefusal = error instanceof PipetteError && error.diagnostics[0]?.rule === EVERYTHING;
  return isRefusal && need && analysis ? located(need, analysis) : error;
}

function located({ locations }: NeededPath, { gaps }: Analysis): PipetteError {
  const gap = gaps.find(({ location }) =>
    locations.some(({ file, start }) => file === location.file && start === location.start),
  );
  const message = `${gap ? `${gap.message} ` : ''}${everythingRefused().message}`;
  return PipetteError.input(EVERYTHING, message, gap?.location ?? locations[0]);
}
