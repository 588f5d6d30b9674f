import type { Step } from '../../selection/Selection.js';
import { getOrCreate } from '../../objects.js';
import { catchInterrupts, mayInterrupt } from '../flow/interrupts.js';
import type { Interpreter } from '../Interpreter.js';
import type { Held, Needs } from '../Needs.js';
import type { Recorder } from '../report/Recorder.js';
import { withBacklogs, without } from '../scope/Backlog.js';
import { Scope, UNCHANGED } from '../scope/Scope.js';
import { HIDDEN, type Changes } from '../scope/Variables.js';
import { TEXT, write } from '../tags/capture.js';
import { join } from '../values/join.js';
import type { Path } from '../values/Path.js';
import { ofConstant, type Values } from '../values/Values.js';
import type { Findings } from '../Findings.js';
import { holdsBlock, NotSummarised, type Input, type Inputs } from './Inputs.js';
import type { Substitution } from './Substitution.js';

/** A needed path, or one on the way to it. Its parent comes before it in the list. */
interface Node {
  parent: number;
  step: Step;
  uses: number;
  rows: number;
  upTo: number;
}

/** How a partial that shares its caller's scope may end. An absent one cannot happen. */
type Ends = Record<'breaks' | 'continues' | 'normally', Changes | undefined>;

const AS_CALLER_HAD = ofConstant(UNCHANGED);
/** Partials that each call the next twice would double these at every level. */
const MAX_NEEDS = 50_000;
const MAX_LEFT_PATHS = 2048;
/** Copying this many needs costs about as much as running a statement. */
const NODES_PER_STATEMENT = 16;

/** What a partial reads and assigns, in terms of its inputs. It holds nothing of any one caller. */
export class Summary {
  readonly inputs: readonly Input[];
  readonly root: Path;
  readonly findings: Findings;
  /** A limit on work cut it short, so a later analysis must not reuse it. */
  readonly isRough: boolean;
  readonly #recorder: Recorder;
  readonly #needed: readonly Path[];
  readonly #needsByStart: Map<Path, Node[]>;
  readonly #dormant: Needs['dormant'];
  readonly #ends: Ends | undefined;

  /**
   * @param run A new run, which is used up.
   * @param caller Present when the partial shares its scope.
   */
  constructor(
    run: Interpreter,
    inputs: Inputs,
    caller: Scope | undefined,
    body: (run: Interpreter) => void,
  ) {
    this.#ends = runBody(run, inputs, caller, body);
    if (this.#ends && leavesBlock(this.#ends)) throw new NotSummarised(inputs);

    run.finish();
    this.inputs = [...inputs.asked.values()];
    this.root = run.needs.root;
    this.findings = run.findings;
    this.#recorder = run.recorder;
    this.#dormant = caller ? run.needs.dormant : new Map();
    this.#needed = run.needs.paths.length > MAX_NEEDS ? collapse(run) : run.needs.paths;
    this.#needsByStart = listNodes(this.#needed);
    this.isRough = [...run.recorder.gaps.values()].some((reasons) => reasons.has('too-complex'));
  }

  /** Has the effect of one call: adds its needs, its assignments and a note for the report. */
  applyTo(run: Interpreter, substitution: Substitution): void {
    const { recorder, needs } = run;
    for (const [start, nodes] of this.#needsByStart) {
      const applied = getOrCreate(run.calls.applied, start, () => new Set<Path>());
      for (const path of substitution.pathsFor(start)) {
        if (!applied.has(path)) addNeeds(run, nodes, path);
        applied.add(path);
      }
    }
    for (const [name, held] of this.#dormant) {
      const mapped = [...held.values()].flatMap((one): Held[] =>
        typeof one === 'string'
          ? [one]
          : substitution.pathsFor(one.path).map((path) => ({ ...one, path })),
      );
      needs.addDormant(name, mapped);
    }
    if (this.#ends) applyEnds(run, this.#ends, substitution);

    substitution.isApplying = false;
    run.absorb(this, this.#recorder);
    const { within, guards } = recorder;
    const needed = this.#needed;
    recorder.calls.push({
      recorder: this.#recorder,
      needed,
      substitution,
      within,
      guards: guards.slice(),
      order: recorder.order++,
    });
  }
}

/** Runs the partial in a new scope. Returns how it may end, if it shares its caller's. */
function runBody(
  run: Interpreter,
  inputs: Inputs,
  caller: Scope | undefined,
  body: (run: Interpreter) => void,
): Ends | undefined {
  const scope = new Scope(() => AS_CALLER_HAD, caller?.ownsCounters ?? false, inputs);
  run.scope = scope;
  const { variables } = scope;
  scope.weak = caller?.weak ?? false;
  scope.capturing = caller?.capturing ?? false;
  if (scope.capturing) variables.set(TEXT, ofConstant(''));

  const mark = variables.mark();
  const { breaks, continues } = catchInterrupts(run, mark, () => body(run));
  const normally = scope.live ? [variables.changesSince(mark)] : [];
  variables.undoTo(mark);
  if (!caller) return undefined;
  return {
    breaks: joinRoutes(run, breaks),
    continues: joinRoutes(run, continues),
    normally: joinRoutes(run, normally),
  };
}

/** What the partial leaves to its caller after any one of `routes`. */
function joinRoutes(
  { scope, needs }: Interpreter,
  routes: readonly Changes[],
): Changes | undefined {
  if (!routes.length) return undefined;
  const left = new Map<string, Values>();
  for (const [name, stored] of scope.variables.joinChanges(routes)) {
    const set = withBacklogs(stored);
    // The limit is far above the usual one, since the caller may never read this variable.
    const isTooLarge = set.paths.length + (set.list?.paths.length ?? 0) > MAX_LEFT_PATHS;
    left.set(name, isTooLarge ? needs.spill(set) : set);
  }
  return left;
}

function leavesBlock(ends: Ends): boolean {
  const left = Object.values(ends).flatMap((changes) => [...(changes ?? [])]);
  return left.some(([name, set]) => name[0] !== HIDDEN && holdsBlock(set));
}

/** Brings the caller's scope to each state in which the partial may end. */
function applyEnds(run: Interpreter, ends: Ends, substitution: Substitution): void {
  const { scope } = run;
  for (const how of ['breaks', 'continues'] as const) {
    if (!ends[how]) continue;
    const mark = scope.variables.mark();
    applyChanges(run, ends[how], substitution);
    mayInterrupt(run, how);
    scope.variables.undoTo(mark);
  }
  if (ends.normally) applyChanges(run, ends.normally, substitution);
  else scope.live = false;
}

function applyChanges(run: Interpreter, changes: Changes, substitution: Substitution): void {
  for (const [name, inner] of changes) {
    if (name[0] === HIDDEN && name !== TEXT) continue;
    const set = substitution.valuesFor(inner);
    if (name === TEXT) write(run, set);
    else if (!set.constants.includes(UNCHANGED)) run.assign(name, set);
    else run.assign(name, join(run.scope.variables.get(name), without(set, UNCHANGED)));
  }
}

function addNeeds({ needs, session }: Interpreter, nodes: readonly Node[], start: Path): void {
  const paths: Path[] = [];
  for (const { parent, step, uses, rows, upTo } of nodes) {
    const path = paths[parent]?.follow(step) ?? start;
    paths.push(path);
    if (rows > path.rows) path.rows = rows;
    if (upTo > path.upTo) path.upTo = upTo;
    if (uses) needs.useBits(path, uses);
  }
  session.work += nodes.length / NODES_PER_STATEMENT;
}

/** Flattens the needs under each input into a list, which is quick to copy for each call. */
function listNodes(needed: readonly Path[]): Map<Path, Node[]> {
  const byStart = new Map<Path, Node[]>();
  const places = new Map<Path, { nodes: Node[]; index: number }>();
  const placeOf = (path: Path): { nodes: Node[]; index: number } =>
    getOrCreate(places, path, () => {
      const above = path.parent && placeOf(path.parent);
      const nodes = above?.nodes ?? getOrCreate(byStart, path, () => []);
      const { step, uses, rows, upTo } = path;
      nodes.push({ parent: above?.index ?? -1, step, uses, rows, upTo });
      return { nodes, index: nodes.length - 1 };
    });
  for (const path of needed) placeOf(path);
  return byStart;
}

/** Needs all of each input, and of each root, in place of a great many paths beneath them. */
function collapse({ needs, recorder }: Interpreter): Path[] {
  const tops = new Set<Path>();
  for (let path of needs.paths) {
    while (path.depth > 1 && path.parent) path = path.parent;
    tops.add(path);
  }
  for (const path of tops) needs.usePath(path, 'anything');
  recorder.gap(
    'too-complex',
    'This partial reads too many paths to follow, so all of each argument is fetched.',
  );
  recorder.placesKnown = true;
  return [...tops];
}
