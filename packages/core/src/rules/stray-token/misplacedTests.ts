import { argumentsOf } from '../../syntax/Statement.js';
import { contentOf } from '../../syntax/Word.js';
import type { Mistake, Statement, TemplateFile } from '../RuleDefinition.js';
import { mistake, shown } from '../shared/Mistake.js';

const STARTS_AS_TEST = /^[\w$.-]+\s*(?:[=!]?=|[<>]|\scontains\s)/;

/** `where: 'n == 2'` and `where_exp: 'i.n == 2'`, each of which has the other's arguments. */
export function misplacedTests(statement: Statement, file: TemplateFile): Mistake[] {
  return statement.filtersWith('path', 'condition').flatMap((filter) => {
    const row = file.rowOf(filter);
    // Only a filter that tests each item has a second argument to lose.
    if (row?.args?.length !== 2) return [];
    const name = filter.name.text;
    const base = name.replace('_exp', '');
    const args = argumentsOf(filter);
    const string = args[0]?.[0];
    if (args.length !== 1 || string?.type !== 'string') return [];
    if (!STARTS_AS_TEST.test(contentOf(string))) return [];
    const cause =
      name === base
        ? `"${name}" takes a property and a value, and reads no further than the name here.`
        : `"${name}" takes a name for the item first.`;
    const example = shown(`${base}_exp: 'item', 'item.size > 2'`);
    return mistake(string, `${cause} Write a test as in ${example}.`);
  });
}
