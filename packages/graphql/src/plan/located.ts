import { PipetteError, type Analysis, type Location, type NeededPath } from '@liquid-pipette/core';
import { PlanFault } from './Plan.js';

/** Gives a problem the line of the template that caused it. Other errors are returned as they are. */
export function located(error: unknown, analysis: Analysis | undefined): unknown {
  if (!(error instanceof PlanFault)) return error;
  return PipetteError.input(error.rule, error.message, analysis && locate(error, analysis));
}

function locate({ path, rule }: PlanFault, { needs, gaps }: Analysis): Location | undefined {
  const isWhole = ({ uses }: NeededPath): boolean =>
    uses.includes('whole') || uses.includes('anything');
  const closeness = (need: NeededPath): number => {
    const names = namesIn(need).filter(
      (name) => path.includes(name) || !/^(?:first|last)$/.test(name),
    );
    const shared = path.findIndex((key, at) => names[at] !== key);
    const isCause =
      rule === 'unbounded-selection' ? isWhole(need) : names.includes(path.at(-1) ?? '');
    return (shared < 0 ? path.length : shared) + (isCause ? path.length + 1 : 0);
  };
  const closest = needs.reduce<NeededPath | undefined>(
    (best, need) => (!best || closeness(need) > closeness(best) ? need : best),
    undefined,
  );
  return (path.length ? undefined : gaps[0]?.location) ?? closest?.locations[0];
}

function namesIn({ steps }: Pick<NeededPath, 'steps'>): string[] {
  return steps.flatMap((step) => {
    if (typeof step !== 'object') return typeof step === 'string' ? [step] : [];
    return 'repeat' in step ? namesIn({ steps: step.repeat.flat() }) : [];
  });
}
