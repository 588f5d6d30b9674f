import { formatPath, PipetteError } from '@liquid-pipette/core';
import { isRecord, type Data } from '@liquid-pipette/core/internal';
import { isAbstractType } from 'graphql';
import { rangeOf, type PageSettings, type Range } from '../paging/Range.js';
import { fieldOf } from '../paging/replyValues.js';
import { IDS } from '../paging/usualNames.js';
import { PlanFault, type FieldPlan, type ObjectPlan, type PagingPlan } from '../plan/Plan.js';
import type { Query } from '../plan/QueryWriter.js';
import type { Arrival } from './Arrival.js';
import { doubtfulPages } from './doubtfulPages.js';
import { isFirstAgain, nextPage } from './nextPage.js';
import { appendItems, appendPage, extraOfEach, itemsIn, saysMore } from './pages.js';
import { startsAgain, type PagedList, type Spot, type Unfinished, type Way } from './Spot.js';

/** Turns replies into the data that a template sees, and notes what is still to be fetched. */
export class ReplyReader {
  unfinished: Unfinished[] = [];
  /** Of lists that may be cut, by message. */
  readonly doubts = new Set<string>();
  /** The items that the template looks into, since a list was last started again. */
  rows = 0;
  readonly #ranges = new Map<PagingPlan, Range | undefined>();
  #doubtful = new Set<unknown>();

  constructor(private readonly settings: PageSettings) {}

  /** Comes before the parts of a reply are read. */
  begin({ probes }: Query, reply: unknown): void {
    this.#doubtful = doubtfulPages(probes, reply);
  }

  root(plan: ObjectPlan, reply: Data): Data {
    return this.#object(plan, reply, undefined, true).data;
  }

  /** @param reply The owner, in the reply to the request that was made for it. */
  finish(unfinished: Unfinished, reply: Data): void {
    const { owner, field, page, list, otherwise } = unfinished;
    const value = fieldOf(reply, field.alias);
    const way = { owner, field, indexes: [], page };
    if (list && !startsAgain(unfinished)) return this.#append({ ...way, list }, list, value);
    if (list) {
      list.isReplaced = true;
      this.rows = 0;
    }
    const fault = otherwise instanceof PlanFault ? otherwise : undefined;
    owner.data[field.key] = this.#field(way, value, true, {
      fault,
      isEven: !!unfinished.startsEven,
    });
  }

  #append(way: Way, list: PagedList, reply: unknown): void {
    const { owner, field, page } = way;
    const { paging, below } = field;
    // In a union, an error may come in place of the next page.
    if (!paging || !itemsIn(reply, paging.lists)) throw changed(field);
    const arrival = this.#arrival(way, paging, list, reply);
    if (isFirstAgain(arrival))
      return void this.unfinished.push({ owner, field, list, page: { ...page, position: 2 } });
    const { into, range } = list;
    if (below && isRecord(into) && isRecord(reply))
      appendPage(into, this.#object(below, reply, way, true), paging, range.bound);
    else appendItems(into, this.#items(way, reply, true), range.bound);
    this.#noteNext(way, arrival);
  }

  /** @param isRead The template looks into it, so what it lacks must be fetched. */
  #object(plan: ObjectPlan, reply: Data, way: Way | undefined, isRead: boolean): Spot {
    const named = isAbstractType(plan.type) ? fieldOf(reply, '__typename') : undefined;
    const typeName = String(named ?? plan.type.name);
    const fault = plan.faults.get(typeName);
    if (fault && isRead) throw fault;

    if (isRead && way?.indexes.length) this.rows++;
    const data: Data = {};
    const depth = way ? way.owner.depth + 1 : 0;
    const cursors = way?.field.paging && extraOfEach(reply, way.field.paging, 'cursors');
    const spot: Spot = { plan, typeName, data, way, depth, cursors };
    const keys = plan.keys?.get(typeName);
    // A key that is only counted or named needs no value, but needs its place.
    for (const key of keys ?? []) data[key] = null;
    for (const field of plan.fieldsOf(typeName)) {
      const value = fieldOf(reply, field.alias);
      if (isId(field, value) && spot.id?.field.key !== 'id') spot.id = { field, value };
      if (value === undefined) dropSkipped(data, field);
      else if (!field.isHidden)
        data[field.key] = this.#field({ owner: spot, field, indexes: [] }, value, isRead);
    }
    // That a template names it must not change what `json` or a loop shows of the object.
    if (plan.keys && '__typename' in data && !keys?.includes('__typename'))
      Object.defineProperty(data, '__typename', { enumerable: false });
    return spot;
  }

  #field(
    way: Way,
    reply: unknown,
    isRead: boolean,
    again?: Pick<PagedList, 'fault' | 'isEven'>,
  ): unknown {
    const { owner, field } = way;
    const { deeper, paging } = field;
    const goesOn = !!deeper && hasContent(reply, field);
    if (isRead && goesOn)
      this.unfinished.push({ owner, field: { ...deeper(), alias: field.alias } });
    const range = isRead && !goesOn && paging?.wanted ? this.#rangeOf(paging) : undefined;
    if (!paging || !range) return this.#items(way, reply, isRead && !goesOn);

    const start = (at: Way, page: unknown): unknown => {
      if (paging.pager.types.length && Array.isArray(page))
        return page.map((one, index) => start({ ...at, indexes: [...at.indexes, index] }, one));
      const firstSize = (at.page ?? range.first).size;
      const list: PagedList = {
        range,
        into: undefined,
        count: 0,
        pages: 0,
        firstSize,
        capacity: 0,
        tokens: new Set(),
        ids: new Set(),
        isEven: false,
        ...again,
      };
      list.into = this.#items({ ...at, list }, page, true);
      if (isLookedInto(at)) this.#noteNext(at, this.#arrival(at, paging, list, page));
      return list.into;
    };
    return start(way, reply);
  }

  /** It is the same for the list of every owner. */
  #rangeOf(paging: PagingPlan): Range | undefined {
    if (!this.#ranges.has(paging))
      this.#ranges.set(paging, rangeOf(paging, paging.wanted, this.settings));
    return this.#ranges.get(paging);
  }

  /** An object, or a list of any depth. */
  #items(way: Way, reply: unknown, isRead: boolean): unknown {
    const { below, paging } = way.field;
    // Later pages are added to a list, and the reply may be a client's cache.
    if (!below) return paging && Array.isArray(reply) ? [...reply] : reply;
    if (Array.isArray(reply))
      return reply.map((item, at) =>
        this.#items({ ...way, indexes: [...way.indexes, at] }, item, isRead),
      );
    return isRecord(reply)
      ? this.#object(below, reply, way, isRead && isLookedInto(way)).data
      : reply;
  }

  #arrival({ field, page }: Way, paging: PagingPlan, list: PagedList, reply: unknown): Arrival {
    return {
      field,
      paging,
      list,
      page: page ?? list.range.first,
      reply,
      isDoubtful: this.#doubtful.has(reply),
      pageSize: this.settings.pageSize,
      warn: (message) => void this.doubts.add(message),
    };
  }

  #noteNext({ owner, field }: Way, arrival: Arrival): void {
    const next = nextPage(arrival);
    if (next) this.unfinished.push({ owner, field, list: arrival.list, ...next });
  }
}

function isLookedInto({ field, indexes: [index = -1] }: Way): boolean {
  return index < field.rows;
}

/** Whether there is an object, or an item of a page, for a recursion to go on with. */
function hasContent(reply: unknown, { paging }: FieldPlan): boolean {
  const objects = [reply].flat(Infinity).filter(isRecord);
  // Only its first item was asked for, and that may be null.
  if (paging && !paging.pager.types.length) return !!itemsIn(reply, [])?.length;
  if (!paging?.lists.length) return objects.length > 0;
  return objects.some((page) => !!itemsIn(page, paging.lists)?.length || !!saysMore(page, paging));
}

function isId({ key, definition }: FieldPlan, value: unknown): boolean {
  const isPlain = typeof value === 'string' || typeof value === 'number';
  return isPlain && IDS.includes(key) && definition.name === key;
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
