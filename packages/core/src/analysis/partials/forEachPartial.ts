import type { Tag, Template } from 'liquidjs';
import { PipetteError } from '../../diagnostics/PipetteError.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { textOf } from '../../liquidjs/tokens.js';
import type { Folder } from '../../liquidjs/engine.js';
import type { PartialName } from '../../liquidjs/tagFields.js';
import { toPipetteError } from '../../liquidjs/toPipetteError.js';
import { isPromiseRefusal } from '../../tasks/Task.js';
import type { Gap } from '../Analysis.js';
import { evaluate } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import type { Interpreter } from '../Interpreter.js';
import { spanLocator } from '../../diagnostics/Span.js';
import { captureText } from '../tags/capture.js';
import { isExact, ofConstant, type Values } from '../values/Values.js';
import { isBroken, type Loaded } from './PartialLoader.js';

interface Target {
  file: PartialName;
  currentFile?: string;
}
type Partial = [name: string, templates: Template[]];

/** What to select for a partial that cannot be read: it may read all that it can see. */
export type Unseen = (reason: Gap['reason'], why: string, advice?: string) => void;

/** A partial that is shown nothing but its arguments, as with `render` and `globals: false`, needs only those. */
export function unseenWith(run: Interpreter, args?: Iterable<Values>): Unseen {
  return (reason, why, advice = '') => {
    if (!args || run.options.globals !== false) return run.selectEverything(reason, why, advice);
    for (const set of args) run.needs.use(set, 'anything');
    run.gap(reason, `${why}, so all of each argument is fetched.${advice}`);
  };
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
  unseen = unseenWith(run),
): Partial[] {
  const names = evaluateName(run, tag, target.file);
  run.needs.use(names, 'text');
  // A falsy name fails the render.
  const known = names.constants.filter(Boolean).map(String);
  if (!isExact(names)) {
    const matching = candidatesFor(run, target.file);
    const why = "This partial's name comes from data";
    const advice = fixedParts(target.file)
      ? ' To fetch less, list the names that it may have in "candidates".'
      : '';
    if (matching.length) known.push(...matching);
    else if (run.options.dynamicPartial === 'error') fail(run, 'dynamic-partial', `${why}.`);
    else unseen('dynamic-partial', why, advice);
  }
  return known.flatMap((name): Partial[] => {
    const follow = run.options.partials !== false;
    const loaded = follow ? run.load({ folder, name, from: target.currentFile }) : {};
    const templates = acceptPartial(run, name, loaded, unseen);
    return templates ? [[name, templates]] : [];
  });
}

/** The text before the first output of a name such as `icons/{{ n }}.svg`, and after the last. */
function fixedParts(file: PartialName): [prefix: string, suffix: string] | undefined {
  if (!Array.isArray(file)) return undefined;
  const [prefix = '', suffix = ''] = [file[0], file.at(-1)].map((node) =>
    node && builtInName(node) === 'html' ? textOf(node.token) : '',
  );
  return prefix ? [prefix, suffix] : undefined;
}

function candidatesFor({ options }: Interpreter, file: PartialName): string[] {
  const [prefix, suffix = ''] = fixedParts(file) ?? [];
  if (!prefix) return [];
  return (
    options.candidates?.filter((name) => name.startsWith(prefix) && name.endsWith(suffix)) ?? []
  );
}

/** The partial's templates, or else a gap or an error, as the options say. */
export function acceptPartial(
  run: Interpreter,
  name: string,
  loaded: Loaded,
  unseen = unseenWith(run),
): Template[] | undefined {
  const { templates, error } = loaded;
  if (run.options.partials === false) {
    unseen('unfollowed-partial', `The partial "${name}" was not followed`);
    return undefined;
  }
  if (error === undefined) return templates;
  if (!run.recorder.muted) noteFailedLoad(run, name, error, unseen);
  return undefined;
}

/** Only a render that reaches the partial fails. */
function noteFailedLoad(run: Interpreter, name: string, error: unknown, unseen: Unseen): void {
  if (isPromiseRefusal(error)) throw error;
  const isFatal = run.options.missingPartial === 'error';
  const explained = toPipetteError(error, 'syntax');
  const reason = (explained instanceof Error ? explained.message : String(error)).replace(
    /\.$/,
    '',
  );
  if (isBroken(error)) {
    if (isFatal) throw error;
    const message = `The partial "${name}" is broken, so a render that reaches it fails. ${reason}.`;
    run.recorder.gap('broken-partial', message);
    if (explained instanceof PipetteError)
      run.findings.partialErrors.set(explained.message, explained);
    return;
  }
  // It may be there by the time of the render, and then may read anything.
  const isMissing = (error as { code?: unknown } | null)?.code === 'ENOENT';
  const why = `The partial "${name}" ${isMissing ? 'was not found' : `could not be read (${reason})`}`;
  const advice = ' Check its name and the folders of partials.';
  if (isFatal) fail(run, 'missing-partial', `${why}.${advice}`);
  unseen('missing-partial', why, advice);
}

function evaluateName(run: Interpreter, tag: Tag, file: PartialName): Values {
  if (file === undefined || typeof file === 'string') return ofConstant(file);
  if (!Array.isArray(file)) return evaluate(run, file);
  return run.recorder.anchoredAt(tag.token, () => captureText(run, file));
}

function fail({ recorder }: Interpreter, rule: string, message: string): void {
  if (!recorder.muted) throw PipetteError.input(rule, message, spanLocator()(recorder.statement));
}
