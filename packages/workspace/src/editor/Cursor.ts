import { shapeOfData, type RenderInput, type TemplateSource } from '@liquid-pipette/core';
import { inspect, type Inspection, type Question } from '@liquid-pipette/core/internal';
import {
  asMeant,
  blocksAround,
  callsPartial,
  declaredAs,
  delimitersOf,
  endTagOf,
  readTokens,
  scan,
  type Statement,
} from '@liquid-pipette/core/internal-syntax';
import type { Template } from '../templates/Template.js';
import type { Syntax } from '../tokens/Token.js';
import { syntaxOf } from './syntaxOf.js';

/** What to ask of the analysis, wherever it is asked. */
export type Subject = Pick<Question, 'expression' | 'item'>;

/** A name that a statement declares has its value only `after` it. */
export type Moment = 'before' | 'after';

/** A place in a statement of a template. */
export class Cursor {
  /** The blocks around the statement, outermost first. */
  readonly blocks: readonly Statement[];

  private constructor(
    readonly source: TemplateSource,
    readonly syntax: Syntax,
    readonly statements: readonly Statement[],
    readonly statement: Statement,
    readonly offset: number,
  ) {
    const declared = [...declaredAs('block', source.tags), ...(syntax.verbatimTags ?? [])];
    this.blocks = blocksAround(statements, statement, declared);
  }

  /** There is none in plain text or in a comment. */
  static async at(
    template: Template,
    offset: number,
    input?: RenderInput,
  ): Promise<Cursor | undefined> {
    const source = await template.source();
    if (input && 'data' in input && !source.kind?.shape) source.shape ??= shapeOfData(input.data);
    const syntax = syntaxOf(template);
    const { statements } = scan(source.template, syntax, asMeant);
    const statement = statements.findLast(({ body }) => body.start <= offset && offset <= body.end);
    const isComment = statements.some(
      ({ content }) => content && content.start < offset && offset <= content.end,
    );
    if (!statement || statement.tag === '#' || isComment) return undefined;
    return new Cursor(source, syntax, statements, statement, offset);
  }

  get text(): string {
    return this.source.template;
  }

  get allowsDollar(): boolean {
    return !!this.source.kind?.syntax?.dollarNames;
  }

  /** Whether it is on the tag's first argument, which Jekyll writes with no quotes. */
  get isOnFirstArgument(): boolean {
    const [tag, first] = readTokens(this.statement);
    if (!tag || this.offset <= tag.end) return false;
    if (!first) return true;
    const written = this.text.slice(first.start, this.statement.body.end);
    const length = first.type === 'string' ? first.text.length : written.search(/[\s,]|$/);
    return first.start <= this.offset && this.offset <= first.start + length;
  }

  /** Whether it is on the name of a partial that only looks like a variable. */
  get isOnBareFileName(): boolean {
    const takesPartial = callsPartial(this.statement.tag);
    return (
      takesPartial &&
      this.source.liquid?.options.dynamicPartials === false &&
      this.isOnFirstArgument
    );
  }

  inspect(subject: Subject, moment: Moment = 'before'): Inspection {
    const { text, offset } = this.withOutput("''", moment);
    const typing = this.offset + (offset <= this.offset ? this.#outputOf("''").length : 0);
    const found = inspect(text, { ...subject, offset, typing }, this.source);
    const added = text.length - this.#withStatementClosed().length;
    const partials = found.partials.map((one) =>
      one.calledAt > offset ? { ...one, calledAt: one.calledAt - added } : one,
    );
    return { ...found, partials };
  }

  /** The template with one more output, which runs in the statement's scope, and its offset. */
  withOutput(expression: string, moment: Moment): { text: string; offset: number } {
    const { statement } = this;
    const text = this.#withStatementClosed();
    const insert = (at: number, lead = ''): { text: string; offset: number } => ({
      text: text.slice(0, at) + lead + this.#outputOf(expression) + text.slice(at),
      offset: at + lead.length,
    });
    if (moment === 'before') {
      // A branch's condition is tested in the scope that its block starts in.
      const isBranch = statement.tag === 'elsif' || statement.tag === 'when';
      return insert(((isBranch && this.blocks.at(-1)) || statement).start);
    }
    const last = (statement.tag === 'capture' && endTagOf(this.statements, statement)) || statement;
    if (last.isLine) return insert(last.end, '\n');
    return insert(last.end + text.length - this.text.length);
  }

  #outputOf(expression: string): string {
    const [open, close] = delimitersOf(this.syntax).output;
    return this.statement.isLine ? `echo ${expression}\n` : `${open} ${expression} ${close}`;
  }

  #withStatementClosed(): string {
    const { text, statement } = this;
    const open = statement.isLine
      ? this.statements.findLast(({ tag, start }) => tag === 'liquid' && start < statement.start)
      : statement;
    if (!open || open.isClosed) return text;
    const { tag, output } = delimitersOf(this.syntax);
    const closer = open.tag ? tag[1] : output[1];
    return `${text.slice(0, open.end)} ${closer}${text.slice(open.end)}`;
  }
}
