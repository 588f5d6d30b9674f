import type { FetchContext } from '@liquid-pipette/core';
import { shorten, type Data } from '@liquid-pipette/core/internal';
import { TooLarge } from '../http/failures.js';
import type { Reply } from '../http/Reply.js';
import { variableValues, withDefaults, type Variables } from '../operation/variableValues.js';
import type { PageSettings } from '../paging/Range.js';
import type { RootPlan } from '../plan/planFor.js';
import { QueryWriter, type Query } from '../plan/QueryWriter.js';
import { nameNode } from '../plan/selectionsOf.js';
import { checkDepth, checkRequests, checkRows, type FetchLimits } from './fetchLimits.js';
import { dataOf, type Warning } from './firstReply.js';
import { groupsOf, type Group } from './groupsOf.js';
import { insteadOf, outcomeOf } from './outcomeOf.js';
import { ReplyReader } from './ReplyReader.js';
import type { Server } from './Server.js';
import type { Spot } from './Spot.js';

const GROUPS_PER_REQUEST = 20;
/** A gateway that gives no reason may only be down, so pages are not made tiny for it. */
const LEAST_PAGE_TO_HALVE = 20;

/** The requests for one render. */
export class Fetch {
  /** In the latest request. */
  largestPage = 0;
  readonly #variables: Variables;
  readonly #settings: PageSettings;
  readonly #reader: ReplyReader;
  readonly #warnings: Warning[] = [];
  #longDecimal: string | undefined;
  #requests = 0;

  constructor(
    private readonly plan: RootPlan,
    given: Variables,
    private readonly server: Server,
    private readonly limits: FetchLimits & Pick<FetchContext, 'maxRows'>,
  ) {
    // A later level of a recursion may use a variable that the first request does not.
    const { operation, query, pageSize, listSize } = plan;
    const known = [...operation.variables.values()].filter(
      (one) => query.variables.includes(one) || Object.hasOwn(given, one.variable.name.value),
    );
    this.#variables = variableValues(operation, known, given);
    const variables = withDefaults(operation, this.#variables);
    this.#settings = { pageSize, listSize, variables, keepsVariables: false };
    this.#reader = new ReplyReader(this.#settings);
  }

  async run(): Promise<Data> {
    const { root, query } = this.plan;
    if (!root.common.length) return this.#reader.root(root, {});
    const reply = await this.#send(
      query.variesByValues ? this.#writer().firstQuery(root) : query,
      false,
    );
    const result = this.#reader.root(root, dataOf(reply, this.server, this.#warnings));
    while (this.#reader.unfinished.length) await this.#followUp();
    return result;
  }

  get warnings(): Warning[] {
    const doubts = Array.from(this.#reader.doubts, (message) => ({ rule: 'cut-list', message }));
    const message = `The reply has decimals with more digits than a number holds, such as ${shorten(this.#longDecimal ?? '', 40)}. They are read as text: they print exactly, but "json" quotes them, "sort" orders them as text and arithmetic rounds them.`;
    return [
      ...this.#warnings,
      ...doubts,
      ...(this.#longDecimal ? [{ rule: 'long-decimal', message }] : []),
    ];
  }

  #writer(): QueryWriter {
    return new QueryWriter(this.plan.operation, this.#settings);
  }

  async #followUp(): Promise<void> {
    const all = this.#reader.unfinished.splice(0).filter(({ owner }) => !isReplaced(owner));
    checkDepth(all, this.limits);
    const writer = this.#writer();
    const waiting = groupsOf(all, writer);
    while (waiting.length) await this.#ask(waiting.splice(0, GROUPS_PER_REQUEST), writer);
  }

  async #ask(groups: readonly Group[], writer: QueryWriter): Promise<void> {
    const members = groups[0]?.members ?? [];
    const path = members[0]?.unfinished.field.path ?? [];
    checkRequests(this.#requests, path, this.limits);
    checkRows(this.#reader.rows, path, this.limits.maxRows);
    const query = writer.query(
      groups.map(({ root }, at) => ({ ...root, alias: nameNode(`r${at}`) })),
    );
    let reply: Reply;
    try {
      reply = await this.#send(query, groups.length > 1);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      const half = groups.length >> 1;
      if (half) {
        await this.#ask(groups.slice(0, half), writer);
        return this.#ask(groups.slice(half), writer);
      }
      for (const { unfinished } of members) {
        if (!unfinished.otherwise) throw error;
        this.#reader.unfinished.push(insteadOf(unfinished.otherwise));
      }
      return;
    }
    for (const [at, group] of groups.entries()) {
      for (const member of group.members) {
        if (isReplaced(member.unfinished.owner)) continue;
        const outcome = outcomeOf(member, `r${at}`, reply, this.server);
        if ('retry' in outcome) this.#reader.unfinished.push(outcome.retry);
        else this.#reader.finish(member.unfinished, outcome.found);
      }
    }
  }

  async #send(query: Query, canBeSplit: boolean): Promise<Reply> {
    this.#requests++;
    this.largestPage = query.largestPage;
    const all: Data = { ...this.#variables, ...query.values };
    const names = query.variables
      .map(({ variable }) => variable.name.value)
      .filter((name) => Object.hasOwn(all, name));
    const variables = Object.fromEntries(names.map((name) => [name, all[name]]));
    const reply = await this.server.send(
      { query: query.text, document: query.document, variables },
      (hasTimedOut) => canBeSplit || query.largestPage >= (hasTimedOut ? 2 : LEAST_PAGE_TO_HALVE),
    );
    this.#longDecimal ??= reply.longDecimal;
    this.#reader.begin(query, reply.data);
    return withoutErrorsOfWindows(reply, query);
  }
}

/** A window that failed leaves its list in doubt, and so that is asked for again. */
function withoutErrorsOfWindows(reply: Reply, { probes }: Query): Reply {
  const roots = new Set<unknown>(
    probes.flatMap(({ windows }) => windows.map(({ path }) => path[0])),
  );
  const errors = reply.errors?.filter(({ path }) => !roots.has(path?.[0]));
  return reply.data || errors?.length ? { ...reply, errors } : reply;
}

function isReplaced({ way }: Spot): boolean {
  return !!way && (!!way.list?.isReplaced || isReplaced(way.owner));
}
