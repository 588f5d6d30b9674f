import { PipetteError } from '../diagnostics/PipetteError.js';
import type { Document } from '../document/Document.js';
import { readDocument } from '../document/readDocument.js';
import { isLoop } from '../language/tags.js';
import { lex } from '../syntax/lex.js';
import { endTagOf } from '../syntax/OpenBlocks.js';
import type { Range } from '../syntax/Range.js';
import type { Statement } from '../syntax/Statement.js';
import { runAsync } from '../tasks/Task.js';
import type { Edited } from './Edited.js';
import { Scopes, type Mention } from './Scopes.js';

/** A variable that a template makes, with every place in its file that means it. */
export class Local {
  readonly mentions: readonly Mention[];
  /** The same name is read from the data, before the variable has a value. */
  readonly shadowsData: boolean;

  private constructor(
    readonly document: Document,
    readonly scopes: Scopes,
    readonly name: string,
    /** The mention that it was found by. */
    readonly at: Mention,
  ) {
    const all = scopes.mentionsOf(name).filter(({ binder }) => binder === at.binder);
    const declarations = all.filter(({ declares }) => declares);
    this.mentions = all.filter((one) => declarations.some((made) => this.#maySee(one, made)));
    this.shadowsData = this.mentions.length < all.length;
  }

  /** It fails with a reason where there is none. */
  static async at(edited: Edited, offset: number): Promise<Local> {
    const document = await runAsync(readDocument(edited.template, edited, false));
    if (document.own.isBroken) throw refusal('Correct the syntax errors of this template first.');
    const scopes = new Scopes(document);
    const name = nameAt(document, offset);
    const at = scopes.mentionsOf(name).find((one) => !one.isHidden && covers(one, offset));
    const local = at && new Local(document, scopes, name, at);
    if (local?.mentions.some(({ start }) => start === at?.start)) return local;
    throw refusal(
      at
        ? `"${name}" gets its value from outside this template, so it cannot be renamed here.`
        : 'Only a variable that the template makes, as with "assign" or "for", can be renamed.',
    );
  }

  /** Whether a statement may see it, or would see another name in its place. */
  reaches(statement: Statement): boolean {
    const { binder } = this.at;
    if (!binder) return true;
    return isLoop(binder.tag)
      ? this.scopes.blocksOf(statement).includes(binder)
      : statement === binder;
  }

  #maySee({ binder, declares, start, statement }: Mention, made: Mention): boolean {
    if (binder || declares) return true;
    const { statements } = this.document.own.outline;
    const last = made.statement.row?.body ? endTagOf(statements, made.statement) : made.statement;
    // A loop or a custom tag comes back to earlier text, and a layout shows blocks in its own order.
    const around = this.scopes.blocksOf(made.statement);
    const runsLater = (block: Statement): boolean =>
      block.tag === 'block' || ((isLoop(block.tag) || !block.row) && around.includes(block));
    return start >= (last?.end ?? 0) || this.scopes.blocksOf(statement).some(runsLater);
  }
}

export function refusal(message: string): PipetteError {
  return PipetteError.environment('usage', message);
}

function covers({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** It may be inside a string, or inside one in there. */
function nameAt({ source: { text }, own }: Document, offset: number): string {
  let range: Range | undefined = own.statements.findLast(({ args }) => covers(args, offset))?.args;
  while (range) {
    const word = lex(text, range).find((one) => one.type !== 'sign' && covers(one, offset));
    if (word?.type !== 'string') return word?.text ?? '';
    range = { start: word.start + 1, end: word.end - 1 };
  }
  return '';
}
