import type { Token } from 'liquidjs';
import type { Construct, Gap, Reference, Segment } from '../Analysis.js';
import type { Path } from '../values/Path.js';
import { NOTHING, type TextOrigin, type Values } from '../values/Values.js';
import type { Span } from './Span.js';

const SPACE = 0x20;

export interface Enclosure {
  tag: string;
  branch: Construct['branch'];
  span: Span;
  outer: Enclosure | undefined;
}

export interface ReferenceSite {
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
  /** The first path that it may be, and how many of its steps are guarded. Most have no other. */
  path: Path | undefined;
  guardedSteps: number;
  otherPaths: Map<Path, number> | undefined;
}

export interface OutputSite {
  span: Span;
  expression: Span;
  captured: boolean;
  printed: Values;
  texts: readonly TextOrigin[];
}

export interface FilterSite {
  name: string;
  span: Span;
  argumentCount: number;
  input: Values;
}

/** Notes what the interpreter meets. A place met many times has one entry, keyed by its token. */
export class Recorder {
  readonly references = new Map<object, ReferenceSite>();
  readonly outputs = new Map<object, OutputSite>();
  readonly filters = new Map<object, FilterSite>();
  readonly tags = new Map<object, { name: string; span: Span }>();
  readonly operators = new Map<object, { name: string; span: Span }>();
  readonly ignored = new Map<object, Span>();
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
    let site = this.outputs.get(key);
    if (!site) {
      const { input, begin } = first;
      let { end } = last;
      while (input.charCodeAt(end - 1) <= SPACE) end--;
      const expression = this.spanOf({ input, begin, end, file: this.statement.file });
      site = { span: this.statement, expression, captured, printed: NOTHING, texts: [] };
      this.outputs.set(key, site);
    }
    return site;
  }
}
