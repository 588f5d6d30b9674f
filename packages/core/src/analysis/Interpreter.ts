import { Context, type Liquid, type TagToken, type Template } from 'liquidjs';
import { builtInName } from '../liquidjs/builtIns.js';
import { ownValue } from '../objects.js';
import type { AnalyzeOptions, Gap } from './Analysis.js';
import type { LoopHead } from './flow/repeat.js';
import { unreachable } from './flow/unreachable.js';
import { Needs } from './Needs.js';
import type { PartialLoader } from './partials/PartialLoader.js';
import { PartialCalls } from './partials/PartialCalls.js';
import { Recorder } from './report/Recorder.js';
import { Scope } from './scope/Scope.js';
import type { Changes } from './scope/Variables.js';
import { BlockChains } from './tags/BlockChain.js';
import { ConstantPool } from './values/constants.js';
import { join } from './values/join.js';
import { ofPath, OPAQUE, type Values } from './values/Values.js';

export type TagHandler<T = never> = (run: Interpreter, tag: T) => void;

const BASE_BUDGET = 20_000;

/** The state of one run of a template over sets of values in place of data. */
export class Interpreter {
  readonly recorder = new Recorder();
  readonly needs = new Needs(this.recorder);
  readonly constants = new ConstantPool();
  readonly calls = new PartialCalls(this);
  readonly blocks = new BlockChains();
  /** Parsed expression strings, by the argument that gave them. */
  readonly expressions = new Map<object, Map<string, unknown>>();
  expressionDepth = 0;
  /** What the loops of the current partial call have learnt so far. */
  loopHeads = new Map<object, LoopHead>();
  scope: Scope;
  /** How many statements have run. */
  steps = 0;
  #gaveUp = false;
  #context: Context | undefined;

  /** @param handlers By built-in name. The empty name is for custom tags. */
  constructor(
    readonly liquid: Liquid,
    readonly options: AnalyzeOptions,
    readonly loader: PartialLoader,
    private readonly handlers: Readonly<Record<string, TagHandler>>,
  ) {
    this.scope = new Scope(this.fromData, true);
  }

  readonly fromData = (name: string): Values => {
    if (this.options.provided?.includes(name)) return OPAQUE;
    const { root } = this.needs;
    const alias = this.options.aliases && ownValue(this.options.aliases, name);
    return ofPath(alias ? alias.reduce((path, key) => path.child(key), root) : root.child(name));
  };

  /** What a name is where only `globals` can be seen. */
  readonly fromGlobals = (name: string): Values =>
    this.options.globals === false ? OPAQUE : this.fromData(name);

  /** For LiquidJS to work on constants with. */
  get context(): Context {
    const { liquid } = this;
    return (this.#context ??= new Context(
      {},
      liquid.options,
      { memoryLimit: Infinity },
      { liquid },
    ));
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
    const { recorder } = this;
    const token = template.token as TagToken;
    this.steps++;
    recorder.statement = recorder.anchor ?? token;
    recorder.tag = token.name;
    if (token.name && !recorder.tags.has(token)) {
      recorder.tags.set(token, { name: token.name, span: recorder.statement });
    }
    (this.handlers[builtInName(template)] ?? this.handlers[''])?.(this, template as never);
  }

  assign(name: string, set: Values): void {
    const { variables, weak } = this.scope;
    variables.set(name, this.needs.bound(weak ? join(variables.get(name), set) : set));
  }

  apply(changes: Changes): void {
    for (const [name, set] of changes) this.scope.variables.set(name, this.needs.bound(set));
  }

  /** How many statements may run before calls of partials are merged. */
  get budget(): number {
    return BASE_BUDGET + this.loader.size;
  }

  /** The last guard against a template that is built to explode: select all, and stop repeating. */
  isExhausted(): boolean {
    if (this.steps + this.needs.pathsHandled / 4 < 3 * this.budget) return false;
    if (!this.#gaveUp && !this.recorder.muted) {
      this.#gaveUp = true;
      this.selectEverything('too-complex', 'Loops and partials repeat too often to follow');
    }
    return true;
  }

  /** Something here may read any of the data. */
  selectEverything(reason: Gap['reason'], why: string): void {
    this.needs.usePath(this.needs.root, 'anything');
    this.recorder.gap(reason, `${why}, so all of the data is selected.`);
  }
}
