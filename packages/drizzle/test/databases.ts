import { PGlite } from '@electric-sql/pglite';
import * as pgCore from 'drizzle-orm/pg-core';
import * as sqliteCore from 'drizzle-orm/sqlite-core';
import { drizzle as onPg } from 'drizzle-orm/node-postgres';
import { drizzle as onPglite } from 'drizzle-orm/pglite';
import { drizzle as onSqlJs } from 'drizzle-orm/sql-js';
import pg from 'pg';
import initSqlJs from 'sql.js';
import { afterAll, beforeAll, describe } from 'vitest';
import { findPostgres, startPostgres } from '../../../scripts/postgres.js';

const POSTGRES = {
  ...pgCore,
  isPostgres: true,
  table: pgCore.pgTable,
  date: () => pgCore.timestamp({ withTimezone: true }),
  big: () => pgCore.bigint({ mode: 'bigint' }),
  json: () => pgCore.jsonb(),
  words: () => pgCore.text().array(),
};
const SQLITE = {
  ...sqliteCore,
  isPostgres: false,
  table: sqliteCore.sqliteTable,
  date: () => sqliteCore.integer({ mode: 'timestamp_ms' }),
  big: () => sqliteCore.numeric({ mode: 'bigint' }),
  boolean: () => sqliteCore.integer({ mode: 'boolean' }),
  json: () => sqliteCore.text({ mode: 'json' }),
  words: () => sqliteCore.text({ mode: 'json' }),
};

/** Each adds every statement, and the rows that it gave, to `log`. */
const ENGINES = {
  async PGlite(log) {
    const client = new PGlite();
    const query = client.query.bind(client);
    client.query = async (text, values, options) => {
      const result = await query(text, values, options);
      log.push({ text, values, rows: result.rows.length });
      return result;
    };
    return {
      open: (config) => onPglite(client, config),
      run: (text) => client.exec(text),
      close: () => client.close(),
    };
  },

  async SQLite(log) {
    const client = new (await initSqlJs()).Database();
    const prepare = client.prepare.bind(client);
    client.prepare = (text) => {
      const [statement, entry] = [prepare(text), { text, rows: 0 }];
      const [bind, get] = [statement.bind.bind(statement), statement.get.bind(statement)];
      statement.bind = (values) => (log.push(Object.assign(entry, { values })), bind(values));
      statement.get = () => (entry.rows++, get());
      return statement;
    };
    return {
      open: (config) => onSqlJs(client, config),
      run: (text) => client.exec(text),
      close: () => client.close(),
    };
  },

  async PostgreSQL(log) {
    const server = await startPostgres();
    const client = new pg.Pool(server.connection);
    const query = client.query.bind(client);
    client.query = async (config, values) => {
      const result = await query(config, values);
      log.push({ text: config.text, values, rows: result.rowCount });
      return result;
    };
    return {
      open: (config) => onPg(client, config),
      run: (text) => query(text),
      close: () => client.end().then(server.close),
    };
  },
};

/** Runs the tests on each database. `engine` has its members once they start. */
export function onEachDatabase(body) {
  for (const [name, start] of Object.entries(ENGINES)) {
    const isMissing =
      name === 'PostgreSQL' && !findPostgres() && !process.env.PIPETTE_REQUIRE_TOOLS;
    if (isMissing)
      process.stderr.write('Skipping the PostgreSQL tests: install it, or set POSTGRES_BIN.\n');
    describe.skipIf(isMissing)(name, () => {
      const engine = { name, log: [], types: name === 'SQLite' ? SQLITE : POSTGRES };
      beforeAll(async () => void Object.assign(engine, await start(engine.log)));
      afterAll(() => engine.close?.());
      body(engine);
    });
  }
}
