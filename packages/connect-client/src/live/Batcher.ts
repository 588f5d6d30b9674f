import { PipetteError } from '@liquid-pipette/core';
import { print, stripIgnoredCharacters } from 'graphql';
import { aliasOf, buildQuery, type Ask } from './buildQuery.js';
import { unexpected } from './readReply.js';
import type { SchemaMap } from './SchemaMap.js';
import type { Reply, Transport } from './Transport.js';

interface Waiting {
  ask: Ask;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Puts all that is asked in one turn of the event loop into as few requests as it can. */
export class Batcher {
  #waiting: Waiting[] = [];

  constructor(
    private readonly transport: Transport,
    private readonly map: SchemaMap,
    private readonly batchSize: number,
  ) {}

  /** The reply's value for this root field. */
  ask(ask: Ask): Promise<unknown> {
    return new Promise((resolve, reject) => this.#enqueue({ ask, resolve, reject }));
  }

  #enqueue(waiting: Waiting): void {
    if (this.#waiting.push(waiting) > 1) return;
    setImmediate(() => {
      const all = this.#waiting.splice(0);
      while (all.length) {
        const batch = all.splice(0, this.batchSize);
        this.#send(batch).catch((error: unknown) => batch.forEach(({ reject }) => reject(error)));
      }
    });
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
      else waiting.reject(unexpected('It lacks a record that was asked for'));
    });
  }

  #failure(rule: string, errors: NonNullable<Reply['errors']>): PipetteError {
    const said = [
      ...new Set(errors.map(({ message }) => this.transport.redact(message).slice(0, 300))),
    ]
      .slice(0, 3)
      .join(' ');
    const advice =
      rule === 'connect-query'
        ? ' If the schema differs from the map, "pipette doctor" says what to change.'
        : '';
    return PipetteError.environment(
      rule,
      `Connect reported an error: ${said}${/[.?]$/.test(said) ? '' : '.'}${advice}`,
    );
  }
}
