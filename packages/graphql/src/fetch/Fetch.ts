import type { Data } from '@liquid-pipette/core/internal';
import { TooLarge } from '../http/failures.js';
import type { Reply } from '../http/Reply.js';
import { variableValues, withDefaults, type Variables } from '../operation/variableValues.js';
import type { RootPlan } from '../plan/planFor.js';
import { queryOf, type Query } from '../plan/queryOf.js';
import { nameNode } from '../plan/selectionsOf.js';
import { checkDepth, checkRequests, type FetchLimits } from './fetchLimits.js';
import { FollowUps } from './FollowUps.js';
import { groupsOf, type Group } from './groupsOf.js';
import { outcomeOf } from './outcomeOf.js';
import { ReplyReader } from './ReplyReader.js';
import { refusal, type Server } from './Server.js';
import type { Unfinished } from './Spot.js';

const GROUPS_PER_REQUEST = 20;

/** The requests for one render. */
export class Fetch {
  readonly #variables: Variables;
  readonly #reader: ReplyReader;
  #requests = 0;

  constructor(
    private readonly plan: RootPlan,
    given: Variables,
    private readonly server: Server,
    private readonly limits: FetchLimits,
  ) {
    // A later level of a recursion may use a variable that the first request does not.
    const { operation, query, pageSize } = plan;
    const known = [...operation.variables.values()].filter(
      (one) => query.variables.includes(one) || Object.hasOwn(given, one.variable.name.value),
    );
    this.#variables = variableValues(operation, known, given);
    const variables = withDefaults(operation, this.#variables);
    this.#reader = new ReplyReader({ pageSize, variables });
  }

  async run(): Promise<Data> {
    const { root, query } = this.plan;
    const { data, errors } = root.common.length
      ? await this.#send(query, {})
      : { data: {}, errors: [] };
    if (errors?.length || !data) throw refusal(this.server, errors ?? []);
    const result = this.#reader.root(root, data);
    while (this.#reader.unfinished.length) await this.#followUp(this.#reader.unfinished.splice(0));
    return result;
  }

  async #followUp(all: readonly Unfinished[]): Promise<void> {
    checkDepth(all, this.limits);
    const followUps = new FollowUps(this.plan.operation);
    const waiting = groupsOf(all, followUps);
    while (waiting.length) await this.#ask(waiting.splice(0, GROUPS_PER_REQUEST), followUps);
  }

  async #ask(groups: readonly Group[], followUps: FollowUps): Promise<void> {
    checkRequests(this.#requests, groups[0]?.members[0]?.unfinished.field.path ?? [], this.limits);
    const roots = groups.map(({ root }, at) => ({ ...root, alias: nameNode(`r${at}`) }));
    const query = queryOf(this.plan.operation, roots, followUps.definitions);
    let reply: Reply;
    try {
      reply = await this.#send(query, followUps.values);
    } catch (error) {
      if (groups.length === 1 || !(error instanceof TooLarge)) throw error;
      const half = groups.length >> 1;
      await this.#ask(groups.slice(0, half), followUps);
      return this.#ask(groups.slice(half), followUps);
    }
    for (const [at, { members }] of groups.entries()) {
      for (const member of members) {
        const outcome = outcomeOf(member, `r${at}`, reply, this.server);
        if ('retry' in outcome) this.#reader.unfinished.push(outcome.retry);
        else this.#reader.finish(member.unfinished, outcome.found);
      }
    }
  }

  #send(query: Query, ours: Data): Promise<Reply> {
    this.#requests++;
    const all: Data = { ...this.#variables, ...ours };
    const names = query.variables
      .map(({ variable }) => variable.name.value)
      .filter((name) => Object.hasOwn(all, name));
    const variables = Object.fromEntries(names.map((name) => [name, all[name]]));
    return this.server.send({ query: query.text, document: query.document, variables });
  }
}
