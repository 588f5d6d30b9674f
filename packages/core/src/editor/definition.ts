import type { Location } from '../diagnostics/Location.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { asMeant } from '../syntax/recoveries.js';
import { scan } from '../syntax/scan.js';
import type { Statement } from '../syntax/Statement.js';
import type { Syntax } from '../syntax/tokenize.js';
import { Cursor } from './Cursor.js';
import type { Edited } from './Edited.js';
import { findTarget } from './findTarget.js';

/** Where the local at an offset gets its value, or the start of the partial that is named there. */
export async function definition(edited: Edited, offset: number): Promise<Location[]> {
  const cursor = Cursor.at(edited, offset);
  if (!cursor) return [];
  const { text, statement, source } = cursor;
  const target = findTarget(cursor);
  const { members, partials } = await cursor.inspect({}, target?.moment);

  const origin = members.find(({ name }) => name === target?.subject?.expression)?.origin;
  if (!target || target.word.type !== 'variable' || (origin !== 'bound' && origin !== 'assigned')) {
    if (!cursor.isOnPartialName) return [];
    const calls = (await partials()).filter(({ calledAt }) => calledAt === statement.start);
    return calls.map((one) => new SourceText(one.text, one.file).locate(0));
  }

  const name = target.word.text;
  const file = new SourceText(text, source.file);
  if (origin === 'bound') {
    const loops = target.moment === 'after' ? [statement] : cursor.blocks;
    return declarations(file, loops, name, 'item').slice(-1);
  }
  const own = declarations(file, cursor.statements, name, 'variable');
  return own.length
    ? own
    : (await partials()).flatMap((one) => assignedIn(one, name, cursor.syntax));
}

function assignedIn(
  { file, text }: { file: string; text: string },
  name: string,
  syntax: Syntax,
): Location[] {
  const { statements } = scan(text, syntax, asMeant);
  return declarations(new SourceText(text, file), statements, name, 'variable');
}

function declarations(
  file: SourceText,
  statements: readonly Statement[],
  name: string,
  declares: 'variable' | 'item',
): Location[] {
  return statements.flatMap((statement) => {
    const word = statement.row?.declares === declares ? statement.declared : undefined;
    return word?.text === name ? file.locate(word.start, word.end) : [];
  });
}
