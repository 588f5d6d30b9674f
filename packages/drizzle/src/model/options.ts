import { didYouMean, formatPath, PipetteError } from '@liquid-pipette/core';
import { isObject } from '@liquid-pipette/core/internal';
import { isSQLWrapper } from 'drizzle-orm';
import * as z from 'zod';

// Drizzle's own types differ between its CommonJS and its module build, so these say only what is used.

/** A column, or SQL such as `eq(orders.id, 7)`. */
interface Expression {
  getSQL(): unknown;
}

/** What `drizzle(client, { schema })` returns, or a transaction of that. */
export interface Database {
  readonly _: { readonly schema: object | undefined };
}

export interface Rows {
  where?: Expression;
  /** The primary key breaks ties. */
  orderBy?: Expression | readonly Expression[];
}

/** Tables, columns and relations go by their keys in the schema. */
export interface DrizzleOptions {
  db: Database;
  /** What templates start from: the first row of a table, or a list of its rows. */
  roots: Readonly<Record<string, Rows & ({ one: string } | { many: string })>>;
  /** Conditions and orders, by table and then by relation. */
  relations?: Readonly<Record<string, Readonly<Record<string, Rows>>>>;
  /** The columns and relations of each table that templates may read. Default: all. */
  allow?: Readonly<Record<string, readonly string[]>>;
  /** The rows of all lists together, for one render. Default: 1,000,000. */
  maxRows?: number;
}

/** An unknown key is refused, since a misspelt `where` would show every row. */
function objectOf<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return `must be an object with ${known.join(', ')}.`;
      const [key = ''] = issue.keys;
      return `has the unknown key "${key}".${didYouMean(key, known) || ` It takes ${known.join(', ')}.`}`;
    },
  });
}

function byName<Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> {
  return z.record(z.string(), value, 'must be an object.');
}

const database = z.custom<Database>(
  (db) =>
    isObject(db) && typeof db['select'] === 'function' && isObject(db['_']) && db['_']['schema'],
  'must be a Drizzle database that was given its tables and relations, as in drizzle(client, { schema }).',
);
const rows = {
  where: z
    .custom<Expression>(isSQLWrapper, 'must be a condition, such as eq(orders.id, 7).')
    .optional(),
  orderBy: z
    .custom<Rows['orderBy']>(
      (order) => [order].flat().every(isSQLWrapper),
      'must be a column, an order such as desc(orders.total), or a list of those.',
    )
    .optional(),
};
const table = z.string(`must be a table's key in the schema, such as "orders".`).optional();
const root = objectOf({ one: table, many: table, ...rows }).refine(
  ({ one, many }) => (one === undefined) !== (many === undefined),
  'must name its table with either "one" or "many".',
);
const NAMES = 'must be a list of the names of columns and relations.';
const COUNT = 'must be a whole number, 1 or more.';

const options = objectOf({
  db: database,
  roots: byName(root),
  relations: byName(byName(objectOf(rows))).optional(),
  allow: byName(z.array(z.string(NAMES), NAMES)).optional(),
  maxRows: z.int(COUNT).min(1, COUNT).default(1_000_000),
});
const binding = z.object({
  // A driver would take it for null, which matches no row.
  values: byName(z.custom((value) => value !== undefined, 'is undefined.')),
  settings: objectOf({ db: database.optional() }),
});

export type Options = z.output<typeof options>;

export function parseOptions(given: unknown): Options {
  return parse(options, given);
}

export function parseBinding(values: unknown, settings: unknown): z.output<typeof binding> {
  return parse(binding, { values, settings });
}

function parse<T>(schema: z.ZodType<T>, given: unknown): T {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  throw misuse(path.map(String), message);
}

export function misuse(path: readonly string[], problem: string): PipetteError {
  const subject = path.length ? formatPath(path) : 'The argument';
  return PipetteError.environment('usage', `${subject} ${problem}`);
}
