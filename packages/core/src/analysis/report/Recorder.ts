import type { Token } from 'liquidjs';
import type { Span } from '../../diagnostics/Span.js';
import { getOrCreate } from '../../objects.js';
import type { Construct, Gap, Reference, Segment } from '../Analysis.js';
import type { Substitution } from '../partials/Substitution.js';
import { join, joinTexts } from '../values/join.js';
import type { Path } from '../values/Path.js';
import { NOTHING, type TextOrigin, type Values } from '../values/Values.js';

const SPACE = 0x20;

export interface Enclosure {
  tag: string;
  branch: Construct['branch'];
  span: Span;
  outer: Enclosure | undefined;
}

/** An output or a filter takes note of no more data once it has this many paths. */
export const MAX_SITE_PATHS = 256;

/** Sites that come from a partial's summary are put among the others by this. */
interface Ordered {
  order: number;
}

export interface NamedSite extends Ordered {
  name: string;
  span: Span;
}

export interface ReferenceSite extends Ordered {
  span: Span;
  /** As it was parsed, which for an expression in a string is not `span`. */
  token: Span;
  /** When absent, the token is a path that has them. */
  segments: readonly Segment[] | undefined;
  scope: Reference['scope'];
  role: Reference['role'];
  tag: string | undefined;
  within: Enclosure | undefined;
  guarded: boolean;
  /** It may also be a value of which nothing is known. */
  opaque: boolean;
  /** The first path that it may be, and how many of its steps are guarded. Most have no other. */
  path: Path | undefined;
  guardedSteps: number;
  otherPaths: Map<Path, number> | undefined;
  /** In a summary: the inputs that its first name may be. */
  inputs: Path[] | undefined;
}

export interface OutputSite extends Ordered {
  span: Span;
  expression: Span;
  captured: boolean;
  printed: Values;
}

export interface FilterSite extends NamedSite {
  /** LiquidJS's own name for it. */
  builtIn: string | undefined;
  argumentCount: number;
  input: Values;
  args: readonly Values[];
}

/** `name` is the operator that it comes to, also for `when`, `where` and a range. */
export interface ComparisonSite extends NamedSite {
  left: Values;
  right: Values;
  /** Where a side is written, if it is a single token. */
  leftSpan?: Span;
  rightSpan?: Span;
}

export function joinAtSite(known: Values, added: Values): Values {
  return known.paths.length < MAX_SITE_PATHS ? join(known, added) : known;
}

export function noteArguments(site: FilterSite, args: readonly Values[]): void {
  const known = site.args;
  site.args = known.length ? args.map((one, at) => joinAtSite(known[at] ?? NOTHING, one)) : args;
}

/** A call that was served by a summary. What the partial holds is reported only on request. */
export interface CallSite extends Ordered {
  recorder: Recorder;
  needed: readonly Path[];
  substitution: Substitution;
  within: Enclosure | undefined;
  guards: readonly Path[];
}

/** Notes what the interpreter meets. A place met many times has one entry, keyed by its token. */
export class Recorder {
  readonly references = new Map<object, ReferenceSite>();
  readonly outputs = new Map<object, OutputSite>();
  readonly filters = new Map<object, FilterSite>();
  readonly tags = new Map<object, NamedSite>();
  readonly operators = new Map<object, NamedSite>();
  readonly comparisons = new Map<object, ComparisonSite>();
  readonly ignored = new Map<object, Span>();
  /** The data whose text reaches the result, by the output that it counts against. */
  readonly printed = new Map<object, readonly TextOrigin[]>();
  readonly calls: CallSite[] = [];
  /** The paths that enclosing conditions have found to be there. */
  readonly guards: Path[] = [];
  order = 0;
  /** The sites of `calls` have been brought in. */
  sitesKnown = false;
  /** So have the statements that need each path. */
  placesKnown = false;
  readonly locals = new Set<string>();
  readonly gaps = new Map<Span, Map<Gap['reason'], string>>();

  /** The tag or output being run. */
  statement: Span = { input: '', begin: 0, end: 0 };
  tag: string | undefined;
  within: Enclosure | undefined;
  /** Stands in for tokens that were parsed from a string, whose offsets are not the file's. */
  anchor: Span | undefined;
  /** In code that cannot run. It is still reported, but needs no data. */
  muted = false;

  /** LiquidJS leaves the file off some tokens. */
  spanOf(token: Span): Span {
    if (this.anchor) return this.anchor;
    const { file } = this.statement;
    return token.file === file
      ? token
      : { input: token.input, begin: token.begin, end: token.end, file };
  }

  ignore(key: object, span: Span): void {
    this.ignored.set(key, this.spanOf(span));
  }

  /** @param at Where it is reported, and the key of its entry. */
  compared(
    at: Span,
    name: string,
    left: Values,
    right: Values,
    spans: readonly (Span | undefined)[] = [],
  ): void {
    const known = this.comparisons.get(at);
    if (known) {
      known.left = joinAtSite(known.left, left);
      known.right = joinAtSite(known.right, right);
      return;
    }
    const [leftSpan, rightSpan] = spans.map((span) => span && this.spanOf(span));
    const span = this.spanOf(at);
    this.comparisons.set(at, { name, span, left, right, leftSpan, rightSpan, order: this.order++ });
  }

  notePrinted(output: object, text: TextOrigin): void {
    this.printed.set(output, joinTexts(this.printed.get(output) ?? [], [text]));
  }

  /** Starts a stretch of template in which `paths` are known to be there. */
  guard(paths: readonly Path[]): void {
    for (const path of paths) countGuard(path, 1);
    for (const path of paths) this.guards.push(path);
  }

  /** Ends that for the paths that were guarded last. */
  unguard(count: number): void {
    for (let left = count; left > 0; left--) countGuard(this.guards.pop() as Path, -1);
  }

  gap(reason: Gap['reason'], message: string): void {
    if (this.muted) return;
    const reasons = this.gaps.get(this.statement) ?? new Map<Gap['reason'], string>();
    this.gaps.set(this.statement, reasons.set(reason, message));
  }

  /** Runs `body` as a branch of the tag `token`. */
  inside<T>(token: Token & { name: string }, branch: Construct['branch'], body: () => T): T {
    const outer = this.within;
    this.within = { tag: token.name, branch, span: this.spanOf(token), outer };
    const result = body();
    this.within = outer;
    return result;
  }

  anchoredAt<T>(span: Span, body: () => T): T {
    const before = this.anchor;
    this.anchor = this.spanOf(span);
    const result = body();
    this.anchor = before;
    return result;
  }

  output(key: object, first: Span, last: Span, captured: boolean): OutputSite {
    return getOrCreate(this.outputs, key, () => {
      const { input, begin } = first;
      let { end } = last;
      while (input.charCodeAt(end - 1) <= SPACE) end--;
      const expression = this.spanOf({ input, begin, end, file: this.statement.file });
      return { span: this.statement, expression, captured, printed: NOTHING, order: this.order++ };
    });
  }
}

function countGuard(path: Path, change: 1 | -1): void {
  path.testedBy += change;
  for (let above: Path | undefined = path; above; above = above.parent) above.impliedBy += change;
}
