import { formatPath, PipetteError } from '@liquid-pipette/core';
import { isRecord, type Data } from '@liquid-pipette/core/internal';
import { isAbstractType } from 'graphql';
import { fieldsFor, type FieldPlan, type ObjectPlan } from '../plan/Plan.js';
import {
  appendPage,
  cursorsIn,
  itemsIn,
  nextPage,
  pageInfoIn,
  type PageSettings,
} from './pages.js';
import { fieldOf } from './replyValues.js';
import type { NextPage, Spot, Unfinished, Way } from './Spot.js';

/** Turns replies into the data that a template sees, and notes what is still to be fetched. */
export class ReplyReader {
  unfinished: Unfinished[] = [];

  constructor(private readonly settings: PageSettings) {}

  root(plan: ObjectPlan, reply: Data): Data {
    return this.#object(plan, reply, undefined, true).data;
  }

  /** @param reply The owner, in the reply to the request that was made for it. */
  finish({ owner, field, next }: Unfinished, reply: Data): void {
    const value = fieldOf(reply, field.alias);
    if (!next) {
      owner.data[field.key] = this.#field(owner, field, value, true);
      return;
    }
    // In a union, an error may come in place of the next page.
    if (!isRecord(value) || !field.below || !pageInfoIn(value, field)) throw changed(field);
    const way = { owner, field, indexes: [], page: next.page };
    appendPage(next.into, this.#object(field.below, value, way, true), field);
    this.#notePage(owner, field, value, next);
  }

  /** @param isRead The template looks into it, so what it lacks must be fetched. */
  #object(plan: ObjectPlan, reply: Data, way: Way | undefined, isRead: boolean): Spot {
    const named = isAbstractType(plan.type) ? fieldOf(reply, '__typename') : undefined;
    const typeName = String(named ?? plan.type.name);
    const fault = plan.faults.get(typeName);
    if (fault && isRead) throw fault;

    const data: Data = {};
    const depth = way ? way.owner.depth + 1 : 0;
    const cursors = way && cursorsIn(reply, way.field);
    const spot: Spot = { plan, typeName, data, way, depth, cursors };
    const keys = plan.keys?.get(typeName);
    // A key that is only counted or named needs no value, but needs its place.
    for (const key of keys ?? []) data[key] = null;
    for (const field of fieldsFor(plan, typeName)) {
      const value = fieldOf(reply, field.alias);
      if (isId(field, value)) spot.id = { field, value };
      if (value === undefined) dropSkipped(data, field);
      else if (!field.isHidden) data[field.key] = this.#field(spot, field, value, isRead);
    }
    // That a template names it must not change what `json` or a loop shows of the object.
    if (plan.keys && '__typename' in data && !keys?.includes('__typename'))
      Object.defineProperty(data, '__typename', { enumerable: false });
    return spot;
  }

  #field(owner: Spot, field: FieldPlan, reply: unknown, isRead: boolean): unknown {
    const { below, deeper } = field;
    if (!below) return reply;
    const goesOn = !!deeper && hasContent(reply, field);
    if (isRead && goesOn)
      this.unfinished.push({ owner, field: { ...deeper(), alias: field.alias } });

    const read = (value: unknown, indexes: readonly number[]): unknown => {
      if (Array.isArray(value)) return value.map((item, at) => read(item, [...indexes, at]));
      if (!isRecord(value)) return value;
      const isItemRead = isRead && !goesOn && (indexes[0] ?? -1) < field.rows;
      const { data } = this.#object(below, value, { owner, field, indexes }, isItemRead);
      if (isItemRead && field.paging)
        this.#notePage(owner, field, value, { into: data, count: 0, seen: new Set() });
      return data;
    };
    return read(reply, []);
  }

  #notePage(owner: Spot, field: FieldPlan, reply: Data, soFar: Omit<NextPage, 'page'>): void {
    const next = nextPage(field, reply, soFar, this.settings);
    if (next) this.unfinished.push({ owner, field, next });
  }
}

/** Whether there is an object, or an item of a connection, for a recursion to go on with. */
function hasContent(reply: unknown, field: FieldPlan): boolean {
  const objects = [reply].flat(Infinity).filter(isRecord);
  return objects.some((object) => !field.paging?.lists.length || itemsIn(object, field) > 0);
}

function isId({ key, definition }: FieldPlan, value: unknown): boolean {
  const isPlain = typeof value === 'string' || typeof value === 'number';
  return isPlain && key === 'id' && definition.name === 'id';
}

/** `@skip` and `@include` leave a field out. Any other gap would print as a blank. */
function dropSkipped(data: Data, { key, node, path }: FieldPlan): void {
  if (node?.directives?.length) Reflect.deleteProperty(data, key);
  else
    throw PipetteError.environment(
      'graphql-reply',
      `The reply lacks ${formatPath(path)}, which was asked for. Check that the schema is that of this server.`,
    );
}

export function changed({ path }: FieldPlan): PipetteError {
  const message = `The data changed while ${formatPath(path)} was being fetched, so its parts do not fit together. Try again.`;
  return PipetteError.environment('graphql-changed', message);
}
