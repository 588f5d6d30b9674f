import { LiquidError, type Tag, type Template } from 'liquidjs';
import { PipetteError } from '../../diagnostics/PipetteError.js';
import type { PartialName } from '../../liquidjs/tagFields.js';
import { evaluate } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import type { Interpreter } from '../Interpreter.js';
import { spanLocator } from '../report/Span.js';
import { captureText } from '../tags/capture.js';
import { isExact, ofConstant, type Values } from '../values/Values.js';
import type { Loaded } from './PartialLoader.js';

interface Target {
  file: PartialName;
  currentFile?: string;
}
type Folder = 'partials' | 'layouts';
type Partial = [name: string, templates: Template[]];

/** Runs `body` for each partial that the tag may name, as alternatives. */
export function forEachPartial(
  run: Interpreter,
  tag: Tag,
  target: Target,
  folder: Folder,
  body: (...partial: Partial) => void,
): void {
  runPartials(run, tag, partialsNamed(run, tag, target, folder), body);
}

export function runPartials(
  run: Interpreter,
  tag: Tag,
  partials: readonly Partial[],
  body: (...partial: Partial) => void,
): void {
  if (!partials.length) return;
  const branches = new Branches(run);
  run.recorder.inside(tag.token, 'body', () => {
    for (const partial of partials) branches.add(() => body(...partial));
  });
  branches.join();
}

export function partialsNamed(
  run: Interpreter,
  tag: Tag,
  target: Target,
  folder: Folder,
): Partial[] {
  const names = evaluateName(run, tag, target.file);
  run.needs.use(names, 'text');
  if (!isExact(names)) {
    const why = "This partial's name comes from data";
    if (run.options.dynamicPartial === 'error') fail(run, 'dynamic-partial', `${why}.`);
    run.selectEverything('dynamic-partial', why);
  }
  // A falsy name fails the render.
  return names.constants.filter(Boolean).flatMap((constant): Partial[] => {
    const name = String(constant);
    const follow = run.options.partials !== false;
    const loaded = follow ? run.loader.file(folder, name, target.currentFile) : {};
    const templates = acceptPartial(run, name, loaded);
    return templates ? [[name, templates]] : [];
  });
}

/** The partial's templates, or else a gap or an error, as the options say. */
export function acceptPartial(
  run: Interpreter,
  name: string,
  loaded: Loaded,
): Template[] | undefined {
  const { templates, error } = loaded;
  if (run.options.partials === false) {
    run.selectEverything('unfollowed-partial', `The partial "${name}" was not followed`);
    return undefined;
  }
  if (error === undefined) return templates;
  if ((error as { code?: unknown }).code !== 'ENOENT' || LiquidError.is(error)) {
    if (run.recorder.muted) return undefined;
    throw error;
  }
  const why = `The partial "${name}" was not found`;
  if (run.options.missingPartial === 'error') {
    fail(run, 'missing-partial', `${why}. Check its name and the folders of partials.`);
  }
  run.selectEverything('missing-partial', why);
  return undefined;
}

function evaluateName(run: Interpreter, tag: Tag, file: PartialName): Values {
  if (file === undefined || typeof file === 'string') return ofConstant(file);
  if (!Array.isArray(file)) return evaluate(run, file);
  return run.recorder.anchoredAt(tag.token, () => captureText(run, file));
}

function fail({ recorder }: Interpreter, rule: string, message: string): void {
  if (!recorder.muted) throw PipetteError.input(rule, message, spanLocator()(recorder.statement));
}
