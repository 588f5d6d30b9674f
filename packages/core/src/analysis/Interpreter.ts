import type { Context, Liquid, TagToken, Template } from 'liquidjs';
import { TAGS } from '../language/tags.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { getOrCreate, ownValue } from '../objects.js';
import type { AnalyzeOptions, Gap } from './Analysis.js';
import { Findings } from './Findings.js';
import type { LoopHead } from './flow/repeat.js';
import { unreachable } from './flow/unreachable.js';
import { Needs } from './Needs.js';
import { PartialCalls } from './partials/PartialCalls.js';
import type { Loaded, Request } from './partials/PartialLoader.js';
import type { Summary } from './partials/Summary.js';
import { Recorder } from './report/Recorder.js';
import { Backlog, isBulky } from './scope/Backlog.js';
import { EXACT, type View } from './scope/Outside.js';
import { Scope } from './scope/Scope.js';
import type { Changes } from './scope/Variables.js';
import type { Session } from './Session.js';
import { BlockChains } from './tags/BlockChain.js';
import type { ConstantPool } from './values/constants.js';
import { join } from './values/join.js';
import { ofPath, OPAQUE, type Values } from './values/Values.js';

/** Each takes its own class of node. The table of handlers, by name, sees that it gets that. */
export type TagHandler<T = never> = (run: Interpreter, tag: T) => void;

/** In statements. A larger template gets one more for each character. */
const BASE_BUDGET = 20_000;
/** Handling this many paths costs about as much as a statement. */
const PATHS_PER_STEP = 4;
/** Past one budget, calls of partials are merged. Past this many, the analysis gives up. */
const MAX_BUDGETS = 3;

/**
 * One run of a template, or of a partial, with no data. Each expression gives the set of values that
 * it may be, and each use of a set tells `needs` which data it takes. The tags are in `tags/`.
 */
export class Interpreter {
  readonly liquid: Liquid;
  readonly options: AnalyzeOptions;
  readonly constants: ConstantPool;
  readonly recorder = new Recorder();
  readonly needs = new Needs(this.recorder);
  readonly findings = new Findings();
  readonly calls = new PartialCalls(this);
  readonly blocks = new BlockChains();
  /** Parsed expression strings, by the argument that gave them. */
  readonly expressions = new Map<object, Map<string, unknown>>();
  expressionDepth = 0;
  /** What the loops of the current partial call have learnt so far. */
  loopHeads = new Map<object, LoopHead>();
  scope: Scope;
  /** How many statements have run, not counting those of summaries. */
  steps = 0;
  #gaveUp = false;
  readonly #backlogs = new Map<string, Backlog>();

  constructor(
    readonly session: Session,
    readonly isSummary = false,
  ) {
    this.liquid = session.liquid;
    this.options = session.options;
    this.constants = session.constants;
    this.scope = new Scope(this.fromData, true);
  }

  /** What a name is until the template assigns it. */
  readonly fromData = (name: string): Values => {
    if (this.options.provided?.includes(name)) return OPAQUE;
    const { root } = this.needs;
    const alias = ownValue(this.options.aliases, name);
    return ofPath(alias ? alias.reduce((path, key) => path.child(key), root) : root.child(name));
  };

  /** What a name is where only `globals` can be seen. */
  readonly fromGlobals = (name: string): Values =>
    this.options.globals === false ? OPAQUE : this.fromData(name);

  get context(): Context {
    return this.session.context;
  }

  /** A new run, in which to summarise a partial that is called here. */
  forSummary(): Interpreter {
    const run = new Interpreter(this.session, true);
    run.recorder.muted = this.recorder.muted;
    // A gap that belongs to no statement of the partial goes at this call.
    run.recorder.statement = this.recorder.statement;
    return run;
  }

  execute(templates: readonly Template[]): void {
    const { recorder } = this;
    const { statement, tag } = recorder;
    for (let at = 0; at < templates.length; at++) {
      if (!this.scope.live) {
        unreachable(this, () => this.execute(templates.slice(at)));
        break;
      }
      this.#executeOne(templates[at] as Template);
    }
    recorder.statement = statement;
    recorder.tag = tag;
  }

  #executeOne(template: Template): void {
    const { recorder, session } = this;
    const token = template.token as TagToken;
    const name = builtInName(template);
    this.steps++;
    session.work++;
    recorder.statement = recorder.anchor ?? token;
    recorder.tag = token.name;
    if (token.name && !recorder.tags.has(token)) {
      recorder.tags.set(token, {
        name: token.name,
        span: recorder.statement,
        order: recorder.order++,
      });
    }
    if (token.name && !TAGS.get(name)?.onlyWrites) this.needs.keep();
    this.runAs(name, template);
  }

  /** Runs a node as the built-in tag of this name would run. With no name, it is a custom tag. */
  runAs(name: string, node: Template): void {
    const { handlers } = this.session;
    const handler = (handlers[name] ?? handlers['']) as TagHandler<Template>;
    handler(this, node);
  }

  /** After `offset: continue`, a loop in a `capture` matters even if its text is never read. */
  finish(): void {
    if (!this.findings.continuesLoops) return;
    for (const name of [...this.needs.dormant.keys()]) this.needs.readVariable(name);
  }

  lookUp(name: string, view: View = EXACT): Values {
    this.needs.readVariable(name);
    const found = this.scope.lookUp(name, view);
    return isBulky(found) ? this.needs.bound(found) : found;
  }

  assign(name: string, set: Values): void {
    const { variables, weak } = this.scope;
    variables.set(name, this.#toStore(name, weak ? join(variables.get(name), set) : set));
  }

  apply(changes: Changes): void {
    for (const [name, set] of changes) this.scope.variables.set(name, this.#toStore(name, set));
  }

  #toStore(name: string, set: Values): Values {
    if (!isBulky(set)) return this.needs.bound(set);
    const backlog = getOrCreate(this.#backlogs, name, () => new Backlog());
    return this.needs.bound(backlog.take(set));
  }

  load(request: Request): Loaded {
    const loaded = this.session.loader.load(request);
    this.findings.loads.set(loaded, request);
    return loaded;
  }

  filterNamed(name: string): unknown {
    const filter = this.liquid.filters[name];
    if (this.isSummary) this.findings.filters.set(name, filter);
    return filter;
  }

  /** Adds a summary's findings and gaps to this run's. They are the same for every call, so once will do. */
  absorb(summary: Summary, { gaps }: Recorder): void {
    if (this.findings.summaries.has(summary)) return;
    this.findings.summaries.add(summary);
    this.findings.absorb(summary.findings);
    for (const [span, reasons] of gaps) {
      this.recorder.gaps.set(span, new Map([...(this.recorder.gaps.get(span) ?? []), ...reasons]));
    }
  }

  /** The application's code may fail or have an effect, so it must get its data whatever becomes of its result. */
  meetCustomCode(): void {
    this.findings.meetsCustomCode = true;
    this.needs.keep();
  }

  /** How many statements may run before calls that have no summary are merged. */
  get budget(): number {
    return BASE_BUDGET + this.session.loader.size;
  }

  /** The last guard against a template that is built to explode: select all, and stop repeating. */
  isExhausted(): boolean {
    const effort = this.steps + this.needs.pathsHandled / PATHS_PER_STEP;
    if (effort < MAX_BUDGETS * this.budget && !this.session.isExhausted) return false;
    if (!this.#gaveUp && !this.recorder.muted) {
      this.#gaveUp = true;
      this.selectEverything('too-complex', 'Loops and partials repeat too often to follow');
    }
    return true;
  }

  /** Reports a gap. Its message says that more is selected, so those needs must not be dropped later. */
  gap(reason: Gap['reason'], message: string): void {
    this.needs.keep();
    this.recorder.gap(reason, message);
  }

  /** Something here may read any of the data. */
  selectEverything(reason: Gap['reason'], why: string, advice = ''): void {
    this.needs.usePath(this.needs.root, 'anything');
    const { untrusted, completeShape } = this.options;
    const fetched =
      untrusted || completeShape ? 'all that the template may read' : 'all of the data';
    this.gap(reason, `${why}, so ${fetched} is fetched.${advice}`);
  }
}
