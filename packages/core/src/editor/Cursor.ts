import { callsPartial } from '../language/tags.js';
import type { RenderInput } from '../render/compile.js';
import { shapeOfData } from '../shapes/shapeOfData.js';
import { declaredAs, delimitersOf } from '../syntax/Dialect.js';
import { lex } from '../syntax/lex.js';
import { blocksAround, endTagOf } from '../syntax/OpenBlocks.js';
import type { Range } from '../syntax/Range.js';
import { asMeant } from '../syntax/recoveries.js';
import { scan } from '../syntax/scan.js';
import type { Statement } from '../syntax/Statement.js';
import type { Syntax } from '../syntax/tokenize.js';
import type { Edited } from './Edited.js';
import { inspect, type Inspection, type Question } from './inspect.js';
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
    readonly source: Edited,
    readonly syntax: Syntax,
    readonly statements: readonly Statement[],
    readonly statement: Statement,
    readonly offset: number,
  ) {
    const declared = [...declaredAs('block', source.tags), ...(syntax.verbatimTags ?? [])];
    this.blocks = blocksAround(statements, statement, declared);
  }

  /**
   * There is none in plain text or in a comment.
   * @param input Its `data` says which names there are, where no shape or kind does.
   */
  static at(edited: Edited, offset: number, input?: RenderInput): Cursor | undefined {
    const isOfData = input && 'data' in input && !edited.shape && !edited.kind?.shape;
    const source = isOfData ? { ...edited, shape: shapeOfData(input.data) } : edited;
    const syntax = syntaxOf(source);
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

  /** Where the statement names a partial, with any quotes. Jekyll writes none. */
  get partialName(): Range | undefined {
    const { tag, args } = this.statement;
    if (!callsPartial(tag)) return undefined;
    const [first] = lex(this.text, args);
    if (!first) return { start: this.offset, end: this.offset };
    const written = this.text.slice(first.start, args.end);
    const length = first.type === 'string' ? first.text.length : written.search(/[\s,]|$/);
    return { start: first.start, end: first.start + length };
  }

  get isOnPartialName(): boolean {
    const { offset, partialName: name } = this;
    return (
      !!name && this.statement.args.start < offset && name.start <= offset && offset <= name.end
    );
  }

  /** Whether the name of a partial has no quotes, and only looks like a variable. */
  get hasBareNames(): boolean {
    return this.source.liquid?.options.dynamicPartials === false;
  }

  async inspect(subject: Subject, moment: Moment = 'before'): Promise<Inspection> {
    const { text, offset } = this.withOutput("''", moment);
    const typing = this.offset + (offset <= this.offset ? this.#outputOf("''").length : 0);
    const found = await inspect(text, { ...subject, offset, typing }, this.source);
    const added = text.length - this.#withStatementClosed().length;
    const partials: Inspection['partials'] = async () =>
      (await found.partials()).map((one) =>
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
