import type { Analysis } from '../analysis/Analysis.js';
import { analyzeTask, type Analysed } from '../analysis/analyzeTask.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';
import type { RuleContext } from '../kinds/Rule.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { getOrCreate } from '../objects.js';
import { settingsOf } from '../render/settingsOf.js';
import type { Plan } from '../render/Renderer.js';
import { runSync, type Task } from '../tasks/Task.js';
import { Document, DOCUMENT, type DocumentOptions } from './Document.js';
import type { Flaw } from './parse/describeFailures.js';
import { TemplateFile } from './TemplateFile.js';

/**
 * Parses and analyses as much of a template as can be: with its partials, or else without them, or
 * else nothing. Whatever stood in the way is among the flaws.
 */
export function* readDocument(
  text: string,
  options: DocumentOptions,
  sync: boolean,
): Task<Document> {
  const source = new SourceText(text, options.file);
  const settings = settingsOf(options);
  const errors = new Map<string, PipetteError>();
  const note = (thrown: unknown): void => {
    const error = toPipetteError(thrown, 'syntax');
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    errors.set(error.message, error);
  };

  let own = new TemplateFile(source, settings);
  let analysed: Analysed;
  try {
    own = TemplateFile.parse(source, settings);
    analysed = yield* analyzeTask(own.templates, settings, sync);
  } catch (thrown) {
    // A limit is passed, or the options make a partial an error. The template may still be checked.
    note(thrown);
    try {
      analysed = yield* analyzeTask(own.templates, { ...settings, partials: false }, sync);
      if (settings.partials !== false) analysed = withoutUnfollowed(analysed);
    } catch (again) {
      // The template itself is over a limit.
      note(again);
      own.templates = [];
      analysed = yield* analyzeTask(own.templates, settings, sync);
    }
  }
  const flaws = [...errors.values(), ...analysed.partialErrors]
    .flatMap(({ diagnostics }) => diagnostics)
    .map(({ message, location = source.locate(0) }): Flaw => ({
      rule: 'syntax',
      message,
      location,
    }));
  return new Document(own, analysed, settings, flaws);
}

export function readDocumentSync(text: string, options: DocumentOptions): Document {
  return runSync(readDocument(text, options, true));
}

/** The document of a template that has been compiled. */
export function documentOfPlan(plan: Plan): Document {
  const own = new TemplateFile(new SourceText(plan.source, plan.file), plan, plan.templates);
  return new Document(own, plan, plan);
}

type Described = Pick<RuleContext, 'source' | 'kind' | 'liquid' | 'shape' | 'format'>;

const readAnew = new WeakMap<Described, Document>();

/** The document behind a rule's context. One that an application has made for itself is read anew, once. */
export function documentOf(context: Described): Document {
  if (DOCUMENT in context) return context[DOCUMENT] as Document;
  const { source, kind, liquid, shape, format: escape = 'none' } = context;
  const options = { file: source.file, kind, liquid, shape, escape } as const;
  return getOrCreate(readAnew, context, () => readDocumentSync(source.text, options));
}

/** Nothing is wrong with the partials that were skipped for another's error. */
function withoutUnfollowed(analysed: Analysed): Analysed {
  const gaps = analysed.analysis.gaps.filter(({ reason }) => reason !== 'unfollowed-partial');
  // A spread would work out the lazy fields.
  const analysis = Object.create(analysed.analysis, { gaps: { value: gaps } }) as Analysis;
  return { ...analysed, analysis };
}
