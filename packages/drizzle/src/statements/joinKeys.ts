import { and, sql, type SQL } from 'drizzle-orm';
import { equalLists, listOf, ownIdentifier } from '../dialects/Dialect.js';
import type { Dialect, Join } from '../dialects/Dialect.js';
import type { Load } from '../plan/Load.js';

/**
 * How a statement finds the rows of its keys.
 * - `plain`: a root, or one key.
 * - `joined`: every row of each key.
 * - `limited`: a query with a LIMIT for each key.
 * - `ranked`: all rows are numbered within their key, and a few are picked.
 */
export type Form = 'plain' | 'joined' | 'limited' | 'ranked';

export const PLACE = ownIdentifier('place');
export const LENGTH = ownIdentifier('length');

/** The text of the key that a row was found by. */
export function keyTexts({ link }: Load): SQL[] {
  return link.match.from.map((_, at) => ownIdentifier('text', at));
}

export function orderOf({ link, asks }: Load): SQL[] {
  return asks === 'rows' ? [...link.orderBy, ...link.target.keys.order] : [];
}

/** What the table of a load is joined to. It keeps its own name, so the application's conditions hold as written. */
export function joinKeys(load: Load, form: Exclude<Form, 'plain'>, dialect: Dialect): Join {
  const { match, target, where } = load.link;
  const { ids } = target.keys;
  const parts = match.from.map((_, at) => ownIdentifier('key', at));
  const on = equalLists(match.to, parts);
  const keys = match.from.length ? keyTable(load, parts, on, dialect) : undefined;
  const order = clause('order by', orderOf(load));
  if (keys && form === 'joined') return { joined: keys, on };
  if (keys && form === 'limited') {
    const query = sql`select ${listOf(ids)} from ${target.table} where ${and(on, where)}${order} limit ${load.first}`;
    return dialect.joinEach(keys, query, ids);
  }

  const texts = keyTexts(load);
  const picked = ids.map((_, at) => ownIdentifier('id', at));
  const ofKey = clause('partition by', texts);
  const fields = [
    ...texts,
    ...ids.map((id, at) => sql`${id} as ${picked[at]}`),
    sql`row_number() over (${ofKey}${order}) as ${PLACE}`,
    sql`count(*) over (${ofKey}) as ${LENGTH}`,
  ];
  const ranked = sql`select ${listOf(fields)} from ${target.table}${keys && sql` join ${keys} on ${on}`}${where && sql` where ${where}`}`;
  return {
    joined: sql`(${ranked}) ${ownIdentifier('ranked')}`,
    on: sql`${equalLists(ids, picked)} and (${PLACE} <= ${load.first} or ${PLACE} > ${LENGTH} - ${load.last})`,
  };
}

/** The given keys, and for a load that repeats all that they lead to. `union` ends a cycle. */
function keyTable(load: Load, parts: readonly SQL[], on: SQL, dialect: Dialect): SQL {
  const { match, target, where } = load.link;
  const name = ownIdentifier('keys');
  const names = [...parts, ...keyTexts(load)];
  const rowOf = (values: readonly SQL[]): SQL => {
    const texts = values.map((value, at) => dialect.asText(value, match.from[at]));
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
