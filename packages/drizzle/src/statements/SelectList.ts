import { Column, is, sql, SQL } from 'drizzle-orm';
import { ownIdentifier, ownName, type Dialect, type Join } from '../dialects/Dialect.js';

/** The fields of one statement, and the tables that they add to it. */
export class SelectList {
  readonly fields: Record<string, Column | SQL> = {};
  readonly joins: Join[] = [];
  addedTables = 0;
  #names = 0;

  constructor(readonly dialect: Dialect) {}

  /** Returns its name in the reply. */
  add(value: Column | SQL, decoder?: Column): string {
    const name = ownName('', this.#names++);
    // With no name of its own, a key's text would take its column's, and an order would mean the text.
    const field = is(value, Column) ? value : sql`${value} as ${sql.identifier(name)}`;
    this.fields[name] = decoder && is(field, SQL) ? field.mapWith(decoder) : field;
    return name;
  }

  newName(): SQL {
    return ownIdentifier('', this.#names++);
  }
}
