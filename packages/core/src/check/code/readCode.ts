import { PipetteError } from '../../diagnostics/PipetteError.js';
import type { SourceText } from '../../diagnostics/SourceText.js';
import { toPipetteError } from '../../liquidjs/toPipetteError.js';
import type { CodeContext, CodeProblem } from '../../rules/code/CodeContext.js';
import type { TreeContext } from '../../rules/TreeContext.js';
import type { Flaw } from '../describeFaults.js';
import { parseLeniently } from '../parseLeniently.js';
import { findMistakes } from './findMistakes.js';
import { LooseNames } from './looseNames.js';
import { toProblem } from './Mistake.js';
import { readFiles, type CodeFile } from './readFiles.js';
import { findTypos } from './typos/findTypos.js';
import type { Typo } from './typos/Typo.js';

export interface CodeReading {
  context: CodeContext;
  /** Those of the template itself. They are not among the context's mistakes. */
  typos: Typo[];
  /** LiquidJS cannot parse the template itself. */
  isBroken: boolean;
}

/** Reads the code of a template and its partials as their author meant it. */
export function readCode(context: TreeContext): CodeReading {
  const { own, partials, broken } = readFiles(context);
  const names = new LooseNames(context);
  const sources = new Map([own, ...partials].map(({ source }) => [source.file, source]));
  const isBroken = context.flaws.some(
    ({ rule, location }) => rule === 'syntax' && location.file === own.source.file,
  );

  const mistakes = [
    ...findMistakes(own, context, names),
    ...partials.flatMap((partial) => partialMistakes(partial, context, names)),
  ];
  const explained = new Map(
    broken.map((source) => [source.file, firstError(source, context, names)]),
  );
  const flaws = context.flaws.map((flaw) => explained.get(flaw.location.file) ?? flaw);
  return {
    context: {
      ...context,
      flaws: [...new Set(flaws)],
      mistakes,
      writtenAt: ({ file, start, end }) => sources.get(file)?.text.slice(start, end) ?? '',
    },
    typos: findTypos(own, context, names, isBroken),
    isBroken,
  };
}

/** A partial is not repaired, so what starts in one of its typos is left out. */
function partialMistakes(file: CodeFile, context: TreeContext, names: LooseNames): CodeProblem[] {
  const typos = findTypos(file, context, names, false).map((typo) =>
    toProblem(typo, file.source, false),
  );
  const others = findMistakes(file, context, names).filter(
    ({ location }) =>
      !typos.some(
        (typo) => typo.location.start <= location.start && location.start < typo.location.end,
      ),
  );
  return [...typos.map((typo) => ({ ...typo, covers: typo.location })), ...others];
}

/** The cause of a partial's error, in the words that a check of that file would give. */
function firstError(source: SourceText, context: TreeContext, names: LooseNames): Flaw | undefined {
  let parsed: ReturnType<typeof parseLeniently>;
  try {
    parsed = parseLeniently(source, context.liquid);
  } catch (error) {
    // It is over a limit, so LiquidJS's own words stand.
    if (toPipetteError(error, 'syntax') instanceof PipetteError) return undefined;
    throw error;
  }
  const { own } = readFiles({ ...context, source, templates: parsed.templates });
  const typo = findTypos(own, context, names, true).find(({ rule }) => rule === 'syntax');
  const found = typo
    ? toProblem(typo, source, false)
    : parsed.flaws.find(({ rule, undeclared }) => rule === 'syntax' && !undeclared);
  return found && { rule: 'syntax', message: found.message, location: found.location };
}
