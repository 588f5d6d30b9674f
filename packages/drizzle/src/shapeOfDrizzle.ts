import type { Shape } from '@liquid-pipette/core';
import { attempt, getOrCreate, isObject, lazyField, UNKNOWN } from '@liquid-pipette/core/internal';
import type { Field, ObjectShape } from '@liquid-pipette/core/internal';
import type { Column } from 'drizzle-orm';
import type { Entity, Link } from './model/Link.js';
import { Model } from './model/Model.js';
import { parseOptions, type DrizzleOptions } from './model/options.js';

const NUMBER: Shape = { kind: 'scalar', type: 'number' };

/** A column that is allowed shows all of its JSON, which a part of unknown shape would not. */
const JSON_MEMBERS: Shape[] = [
  { kind: 'scalar', type: 'text' },
  NUMBER,
  { kind: 'scalar', type: 'boolean' },
];
const ANY_JSON: Shape = { kind: 'union', members: JSON_MEMBERS };
JSON_MEMBERS.push(
  { kind: 'list', items: ANY_JSON },
  { kind: 'object', fields: {}, others: ANY_JSON },
);

/** What `drizzleSource` gives with the same options. It sends no statement. */
export function shapeOfDrizzle(options: DrizzleOptions): ObjectShape {
  const shapes = new Map<Entity, Shape>();

  function fieldOf(link: Link): Field {
    return lazyField(() => {
      // A relation to a table that the schema lacks fails only where it is fetched.
      const target = attempt(() => link.target);
      const row = target ? getOrCreate(shapes, target, () => shapeOfRow(target)) : UNKNOWN;
      return link.isMany ? { kind: 'list', items: row } : row;
    });
  }

  function shapeOfRow({ columns, links }: Entity): Shape {
    const fields = [
      ...Array.from(columns, ([name, column]): [string, Field] => [
        name,
        { shape: shapeOfColumn(column), about: column.getSQLType() },
      ]),
      ...links.map((link): [string, Field] => [
        link.name,
        Object.assign(fieldOf(link), { isUnlisted: true }),
      ]),
    ];
    return { kind: 'object', fields: Object.fromEntries(fields) };
  }

  const { roots } = new Model(parseOptions(options));
  const fields = roots.map((link): [string, Field] => [link.name, fieldOf(link)]);
  return { kind: 'object', fields: Object.fromEntries(fields) };
}

function shapeOfColumn(column: Column): Shape {
  const { dataType, enumValues } = column;
  switch (dataType) {
    case 'string':
      return { kind: 'scalar', type: 'text', values: enumValues?.length ? enumValues : undefined };
    case 'number':
    case 'bigint':
      return NUMBER;
    case 'boolean':
    case 'date':
      return { kind: 'scalar', type: dataType };
    case 'json':
      return ANY_JSON;
    case 'array': {
      // A point or a vector has no column for its items.
      const base: unknown = Reflect.get(column, 'baseColumn');
      return {
        kind: 'list',
        items: isObject(base) ? shapeOfColumn(base as unknown as Column) : NUMBER,
      };
    }
    default:
      return UNKNOWN;
  }
}
