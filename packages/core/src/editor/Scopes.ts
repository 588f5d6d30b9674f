import type { Reference } from '../analysis/Analysis.js';
import type { Document } from '../document/Document.js';
import { isCode } from '../language/FilterRow.js';
import { isLoop } from '../language/tags.js';
import { OpenBlocks } from '../syntax/OpenBlocks.js';
import type { Range } from '../syntax/Range.js';
import { readTokens } from '../syntax/readTokens.js';
import { asMeant } from '../syntax/recoveries.js';
import { scan } from '../syntax/scan.js';
import { argumentsOf, type Statement } from '../syntax/Statement.js';
import { contentOf } from '../syntax/Word.js';
import { Code } from './Code.js';

/** A place where a name is given a value, or is read. */
export interface Mention extends Range {
  statement: Statement;
  /** The statement that binds it, for a loop or a filter's expression. Without one it is the whole file's. */
  binder: Statement | undefined;
  declares: boolean;
  /** The text there is not the name, as in an expression that is held in a variable. */
  isHidden: boolean;
}

/** Which statement binds a name at each place of a template's own file. */
export class Scopes {
  /** The blocks around each statement. A loop's `else` is not in the loop. */
  readonly #blocks = new Map<Statement, Statement[]>();

  constructor(private readonly document: Document) {
    const { statements } = document.own.outline;
    const blocks = new OpenBlocks(statements);
    const ended = new Set<Statement | undefined>();
    for (const statement of statements) {
      const open = blocks.open.map((one) => one.statement);
      if (statement.tag === 'else' && isLoop(blocks.innermost)) ended.add(open.at(-1));
      this.#blocks.set(
        statement,
        open.filter((block) => !ended.has(block)),
      );
      blocks.pass(statement);
    }
  }

  blocksOf(statement: Statement): Statement[] {
    return this.#blocks.get(statement) ?? [];
  }

  /** In the order of the text. */
  mentionsOf(name: string): Mention[] {
    const { own, source, analysis } = this.document;
    const declared = own.statements.flatMap((statement) => declarationsIn(statement, name));
    const read = analysis.references
      .filter(({ location, segments }) => location.file === source.file && segments[0] === name)
      .filter(({ scope }) => scope !== 'item')
      .flatMap((reference) => this.#reads(reference, name));
    const byStart = new Map([...read, ...declared].map((one) => [one.start, one]));
    return [...byStart.values()].sort((a, b) => a.start - b.start);
  }

  #reads({ location }: Reference, name: string): Mention[] {
    const statement = this.document.statementAt(location);
    if (!statement) return [];
    const binder = isItemOfFilter(statement, location.start, name)
      ? statement
      : this.blocksOf(statement).findLast(
          (block) => isLoop(block.tag) && block.declared?.text === name,
        );
    const ranges = this.#written(location, statement, name);
    const isHidden = !ranges.length;
    return (isHidden ? [location] : ranges).map(({ start, end }) => {
      return { start, end, statement, binder, declares: false, isHidden };
    });
  }

  /** Where a reference has the name. That of one in a partial's name is the whole tag. */
  #written({ start, end }: Range, statement: Statement, name: string): Range[] {
    const { text } = this.document.source;
    if (start === statement.start) {
      const from = statement.args.start;
      return scan(statement.code, this.document.own.dialect, asMeant)
        .statements.flatMap((inner) => readTokens(inner))
        .filter((word) => word.type === 'variable' && word.text === name)
        .map((word) => ({ start: from + word.start, end: from + word.end }));
    }
    const at = start + (/^\[\s*['"]/.exec(text.slice(start, end))?.[0].length ?? 0);
    const isWritten =
      text.startsWith(name, at) && /^(?:$|[\s.['"])/.test(text.slice(at + name.length, end));
    return isWritten ? [{ start: at, end: at + name.length }] : [];
  }
}

function declarationsIn(statement: Statement, name: string): Mention[] {
  const ofTag = statement.row?.declares === 'block' ? undefined : statement.declared;
  const items = statement.filtersWith('item').map((filter) => argumentsOf(filter)[0]?.[0]);
  return [ofTag, ...items].flatMap((word) => {
    if (!word || (word === ofTag ? word.text : contentOf(word)) !== name) return [];
    const quote = Number(word.type === 'string');
    const binder = word !== ofTag || isLoop(statement.tag) ? statement : undefined;
    const range = { start: word.start + quote, end: word.end - quote };
    return { ...range, statement, binder, declares: true, isHidden: false };
  });
}

/** As `item` is in `where_exp: 'item', 'item.price > 1'`. */
function isItemOfFilter(statement: Statement, offset: number, name: string): boolean {
  const code = new Code(statement, statement.body.end);
  const index = code.words.findIndex(({ start, end }) => start <= offset && offset < end);
  const call = code.filterAround(index);
  return !!call && isCode(call) && call.role !== 'path' && contentOf(call.earlier[0]?.[0]) === name;
}
