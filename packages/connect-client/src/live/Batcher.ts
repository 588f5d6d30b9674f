import { PipetteError } from '@liquid-pipette/core';
import { TooLarge, type ReplyError, type Transport } from '@liquid-pipette/graphql/internal';
import { print, stripIgnoredCharacters } from 'graphql';
import { aliasOf, buildQuery, type Ask } from './buildQuery.js';
import { unexpected } from './readReply.js';
import type { SchemaMap } from './SchemaMap.js';

interface Waiting {
  ask: Ask;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Puts all that is asked in one turn of the event loop into as few requests as it can. */
export class Batcher {
  #waiting: Waiting[] = [];
  /** The records that are not sent for yet. More fields may still be asked of each. */
  readonly #open = new Map<string, { ask: Ask; reply: Promise<unknown> }>();
  /** Records in one request. It falls when the server refuses that many. */
  #size: number;

  constructor(
    private readonly transport: Transport,
    private readonly map: SchemaMap,
    private readonly batchSize: number,
  ) {
    this.#size = batchSize;
  }

  /** The reply's value for this root field. All who ask for one record share it. */
  ask(ask: Ask): Promise<unknown> {
    const key = ask.id === undefined || ask.skip ? undefined : `${ask.of} ${ask.id}`;
    const open = key && this.#open.get(key);
    if (open) {
      open.ask.fields = union(open.ask.fields, ask.fields);
      if (ask.fileFields) open.ask.fileFields = union(open.ask.fileFields ?? [], ask.fileFields);
      return open.reply;
    }
    const reply = new Promise((resolve, reject) => this.#enqueue({ ask, resolve, reject }));
    if (key) this.#open.set(key, { ask, reply });
    return reply;
  }

  #enqueue(waiting: Waiting): void {
    if (this.#waiting.push(waiting) > 1) return;
    setImmediate(() => {
      this.#open.clear();
      void this.#sendAll(this.#waiting.splice(0), this.#size);
    });
  }

  async #sendAll(all: Waiting[], size: number): Promise<void> {
    const sending: Promise<void>[] = [];
    while (all.length) sending.push(this.#sendOrSplit(all.splice(0, size)));
    await Promise.all(sending);
  }

  /** Never rejects: a failure goes to those who asked. */
  async #sendOrSplit(batch: Waiting[]): Promise<void> {
    try {
      await this.#send(batch);
    } catch (error) {
      if (!(error instanceof TooLarge)) return batch.forEach(({ reject }) => reject(error));
      if (batch.length > 1) return this.#split(batch);
      // This record was the trouble, and the others should not go one by one for it.
      this.#size = this.batchSize;
      batch.forEach(({ ask, reject }) => reject(tooLargeAlone(ask, error)));
    }
  }

  /** One part goes first and finds a size that works, so that the rest are not refused too. */
  async #split(batch: Waiting[]): Promise<void> {
    const half = Math.ceil(batch.length / 2);
    this.#size = Math.min(this.#size, half);
    await this.#sendOrSplit(batch.splice(0, this.#size));
    await this.#sendAll(batch, Math.min(this.#size, half));
  }

  async #send(batch: readonly Waiting[]): Promise<void> {
    const { document, variables } = buildQuery(
      batch.map(({ ask }) => ask),
      this.map,
    );
    const reply = await this.transport.send(stripIgnoredCharacters(print(document)), variables);
    const { data } = reply;
    const errors = reply.errors ?? [];
    const aliases = batch.map((_, index) => aliasOf(index));
    // An error that names no record may have spoilt any of them.
    const general = errors.filter(({ path }) => !aliases.includes(String(path?.[0])));
    if (general.length) throw this.#failure('connect-query', general);

    batch.forEach((waiting, index) => {
      const alias = aliasOf(index);
      const own = errors.filter(({ path }) => path?.[0] === alias);
      if (own.length) waiting.reject(this.#failure('connect-error', own));
      // Another record's error has nulled all of the data.
      else if (!data) this.#enqueue(waiting);
      else if (Object.hasOwn(data, alias)) waiting.resolve(data[alias]);
      else waiting.reject(unexpected('It lacks a title or a media item that was asked for'));
    });
  }

  #failure(rule: string, errors: readonly ReplyError[]): PipetteError {
    const said = this.transport.quote(errors.map(({ message }) => message));
    const advice =
      rule === 'connect-query'
        ? ' If the server has other fields than Pipette expects, "pipette doctor" says what to change.'
        : '';
    return PipetteError.environment(rule, `Connect reported an error: ${said}${advice}`);
  }
}

function union(some: readonly string[], others: readonly string[]): string[] {
  return [...new Set([...some, ...others])];
}

function tooLargeAlone({ of, id }: Ask, { message }: TooLarge): PipetteError {
  const record = id === undefined ? `the ${of}` : `${of} "${id}"`;
  return PipetteError.environment(
    'connect-query',
    `${message} The request was for ${record} alone, so it cannot be split. Read fewer properties in the template, or have the server's limit raised.`,
  );
}
