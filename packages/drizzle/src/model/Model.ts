import { didYouMean, PipetteError } from '@liquid-pipette/core';
import { getOrCreate, ownValue } from '@liquid-pipette/core/internal';
import { getTableName, is, Many, normalizeRelation, sql } from 'drizzle-orm';
import type { Relation, SQLWrapper, Table, TableRelationalConfig } from 'drizzle-orm';
import { PgTable } from 'drizzle-orm/pg-core';
import { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Dialect } from '../dialects/Dialect.js';
import { postgres } from '../dialects/postgres.js';
import { sqlite } from '../dialects/sqlite.js';
import { keysOf } from './keysOf.js';
import type { Entity, Link } from './Link.js';
import { misuse, type Options, type Rows } from './options.js';

/** The `_` of a database. */
interface Schema {
  schema: Record<string, TableRelationalConfig>;
  tableNamesMap: Record<string, string>;
}

/** The schema as the options show it to templates. It refuses options that do not fit. */
export class Model {
  readonly dialect: Dialect;
  readonly roots: readonly Link[];
  readonly #schema: Schema;
  readonly #entities = new Map<string, Entity>();

  constructor(private readonly options: Options) {
    this.#schema = options.db._ as Schema;
    this.dialect = dialectOf(Object.values(this.#schema.schema));
    this.#checkNames();
    this.roots = Object.entries(options.roots).map(([name, root]) => {
      const table = root.one ?? root.many ?? '';
      this.#configOf(table, ['roots', name]);
      this.#requireAllowed(table, `the root "${name}"`);
      const link = { name, label: name, isMany: root.one === undefined };
      return { ...link, target: this.#entity(table), match: { from: [], to: [] }, ...sqlOf(root) };
    });
  }

  #checkNames(): void {
    const { relations = {}, allow = {} } = this.options;
    for (const [table, ofTable] of Object.entries(relations)) {
      const known = Object.keys(this.#configOf(table, ['relations']).relations);
      for (const name of Object.keys(ofTable))
        requireAmong(name, known, ['relations', table], `relation of ${table}`);
    }
    for (const [table, names] of Object.entries(allow)) {
      const config = this.#configOf(table, ['allow']);
      const known = Object.keys({ ...config.columns, ...config.relations });
      for (const name of names) {
        requireAmong(name, known, ['allow', table], `column or relation of ${table}`);
        const relation = ownValue(config.relations, name);
        if (relation) this.#requireAllowed(this.#targetOf(relation), `${table}.${name}`);
      }
    }
  }

  #configOf(table: string, path: readonly string[]): TableRelationalConfig {
    const { schema } = this.#schema;
    requireAmong(table, Object.keys(schema), path, 'table of the schema');
    return schema[table] as TableRelationalConfig;
  }

  #requireAllowed(table: string | undefined, way: string): void {
    const { allow } = this.options;
    if (!allow || table === undefined || Object.hasOwn(allow, table)) return;
    const problem = `has no list for "${table}", which ${way} leads to. Add the names that templates may read of it.`;
    throw misuse(['allow'], problem);
  }

  /** Nothing, if the schema lacks the table. */
  #targetOf({ referencedTable }: Relation): string | undefined {
    const configs = Object.values(this.#schema.schema);
    return configs.find((config) => tableOf(config) === referencedTable)?.tsName;
  }

  #entity(name: string): Entity {
    return getOrCreate(this.#entities, name, () => {
      const config = this.#schema.schema[name] as TableRelationalConfig;
      const { columns, relations } = config;
      const table = tableOf(config) as Table;
      const allowed = ownValue(this.options.allow, name);
      const isAllowed = (key: string): boolean => allowed?.includes(key) ?? true;
      // As in Drizzle's own queries, a relation takes the place of a column of its name.
      const shown = Object.entries(columns).filter(
        ([key]) => isAllowed(key) && !Object.hasOwn(relations, key),
      );
      return {
        name,
        table,
        keys: keysOf(table, this.dialect),
        columns: new Map(shown),
        links: Object.entries(relations)
          .filter(([key]) => isAllowed(key))
          .map(([key, relation]) => this.#relation(name, key, relation)),
        hidden: Object.keys({ ...columns, ...relations }).filter((key) => !isAllowed(key)),
      };
    });
  }

  /** Like Drizzle, it finds fault with a relation only when that is used. */
  #relation(owner: string, name: string, relation: Relation): Link {
    const label = `${owner}.${name}`;
    const unusable = (reason: string): PipetteError =>
      PipetteError.environment('invalid-schema', `${label} cannot be followed. ${reason}.`);
    const findTarget = (): Entity => {
      const table = this.#targetOf(relation);
      if (table !== undefined) return this.#entity(table);
      throw unusable(`Add its table "${getTableName(relation.referencedTable)}" to the schema`);
    };
    const findMatch = (): Link['match'] => {
      const { schema, tableNamesMap } = this.#schema;
      findTarget();
      try {
        const { fields, references } = normalizeRelation(schema, tableNamesMap, relation);
        return { from: fields, to: references };
      } catch (error) {
        throw unusable((error as Error).message);
      }
    };
    let target: Entity | undefined;
    let match: Link['match'] | undefined;
    return {
      name,
      label,
      isMany: is(relation, Many),
      get target() {
        return (target ??= findTarget());
      },
      get match() {
        return (match ??= findMatch());
      },
      ...sqlOf(ownValue(ownValue(this.options.relations, owner), name) ?? {}),
    };
  }
}

function tableOf({ columns }: TableRelationalConfig): Table | undefined {
  return Object.values(columns)[0]?.table;
}

function dialectOf(configs: readonly TableRelationalConfig[]): Dialect {
  if (configs.some((config) => is(tableOf(config), PgTable))) return postgres;
  if (configs.some((config) => is(tableOf(config), SQLiteTable))) return sqlite;
  throw misuse(
    ['db'],
    'has no table of PostgreSQL or SQLite, the two dialects that are supported.',
  );
}

function requireAmong(name: string, known: string[], path: readonly string[], noun: string): void {
  if (known.includes(name)) return;
  const advice = didYouMean(name, known) || ` There are: ${known.join(', ') || 'none'}.`;
  throw misuse(path, `names "${name}", which is no ${noun}.${advice}`);
}

function sqlOf({ where, orderBy = [] }: Rows): Pick<Link, 'where' | 'orderBy'> {
  return {
    // Drizzle's `and` adds no brackets, and the condition may hold an `or`.
    where: where && sql`(${where as SQLWrapper})`,
    orderBy: [orderBy].flat().map((order) => sql`${order as SQLWrapper}`),
  };
}
