import { and, sql, type SQL } from 'drizzle-orm';
import { equalLists, listOf, ownIdentifier } from '../dialects/Dialect.js';
import type { Dialect, Join } from '../dialects/Dialect.js';
import { isIndexed } from '../model/Link.js';
import type { Load } from '../plan/Load.js';

/**
 * How a statement finds the rows of its keys.
 * - `plain`: a root, or one key.
 * - `joined`: every row of each key.
 * - `limited`: a query with a LIMIT for each key.
 * - `ranked`: all rows are numbered within their key, and a few are picked.
 */
export type Form = 'plain' | 'joined' | 'limited' | 'ranked';

/** The clauses of a statement that pick its rows. */
interface Picking extends Partial<Join> {
  where?: SQL;
  order: SQL[];
}

export const PLACE = ownIdentifier('place');
export const LENGTH = ownIdentifier('length');
/** With no index, a query for each key reads the table once for each. Beyond this many keys, it is read once in all. */
const MAX_SCANS = 32;

export function formOf(load: Load, keyCount: number, maxRows: number): Form {
  if (load.last && load.first <= maxRows) return 'ranked';
  if (keyCount === 1 && !load.repeats) return 'plain';
  if (load.first > maxRows) return 'joined';
  return isIndexed(load.link) || keyCount <= MAX_SCANS ? 'limited' : 'ranked';
}

/** The text of the key that a row was found by. */
export function keyTexts({ link }: Load): SQL[] {
  return link.match.from.map((_, at) => ownIdentifier('text', at));
}

/** The table keeps its own name in every form, so the application's conditions hold as written. */
export function findRows(load: Load, form: Form, dialect: Dialect): Picking {
  const { match, target, where, orderBy } = load.link;
  const {
    table,
    keys: { ids },
  } = target;
  const order = load.asks === 'rows' ? [...orderBy, ...target.keys.order] : [];
  if (!match.from.length)
    return form === 'plain' ? { where, order } : ranked(load, sql`${table}`, order);
  if (form === 'plain')
    return { where: and(equalLists(match.to, dialect.firstKey(match.from)), where), order };

  const parts = match.from.map((_, at) => ownIdentifier('key', at));
  const on = equalLists(match.to, parts);
  const keys = keyTable(load, parts, on, dialect);
  if (form === 'ranked') return ranked(load, sql`${table} join ${keys} on ${on}`, order);
  // The first is true of every row. It keeps a planner from walking the whole table in order, and trying each key on each row.
  const sorted = [sql`(${on})`, ...order];
  if (form === 'joined') return { joined: keys, on, where, order: sorted };
  const query = sql`select ${listOf(ids)} from ${table} where ${and(on, where)}${clause('order by', order)} limit ${load.first}`;
  return { ...dialect.joinEach(keys, query, ids), order: sorted };
}

function ranked(load: Load, from: SQL, order: readonly SQL[]): Picking {
  const { target, where } = load.link;
  const { ids } = target.keys;
  const texts = keyTexts(load);
  const picked = ids.map((_, at) => ownIdentifier('id', at));
  const ofKey = clause('partition by', texts);
  const fields = [
    ...texts,
    ...ids.map((id, at) => sql`${id} as ${picked[at]}`),
    sql`row_number() over (${ofKey}${clause('order by', order)}) as ${PLACE}`,
    sql`count(*) over (${ofKey}) as ${LENGTH}`,
  ];
  const query = sql`select ${listOf(fields)} from ${from}${where && sql` where ${where}`}`;
  return {
    joined: sql`(${query}) ${ownIdentifier('ranked')}`,
    on: equalLists(ids, picked),
    where: sql`${PLACE} <= ${load.first} or ${PLACE} > ${LENGTH} - ${load.last}`,
    order: [PLACE],
  };
}

/** The given keys, and for a load that repeats all that they lead to. `union` ends a cycle. */
function keyTable(load: Load, parts: readonly SQL[], on: SQL, dialect: Dialect): SQL {
  const { match, target, where } = load.link;
  const name = ownIdentifier('keys');
  const names = [...parts, ...keyTexts(load)];
  const rowOf = (values: readonly SQL[]): SQL => {
    const texts = values.map(
      (value, at) => sql`${dialect.asText(value, match.from[at])} collate ${dialect.exact}`,
    );
    return listOf([...values, ...texts].map((value, at) => sql`${value} as ${names[at]}`));
  };
  const { from, parts: values } = dialect.allKeys(match.from);
  const given = sql`select ${rowOf(values)} from ${from}`;
  if (!load.repeats) return sql`(${given}) ${name}`;

  const next = rowOf(match.from.map((column) => sql`${column}`));
  const step = sql`select ${next} from ${name} join ${target.table} on ${and(on, where)}`;
  return sql`(with recursive ${name} as (${given} union ${step}) select ${listOf(names)} from ${name}) ${name}`;
}

function clause(words: string, parts: readonly SQL[]): SQL | undefined {
  return parts.length ? sql` ${sql.raw(words)} ${listOf(parts)}` : undefined;
}
