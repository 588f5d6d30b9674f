import { PipetteError } from '@liquid-pipette/core';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import pRetry from 'p-retry';
import * as z from 'zod';
import { authHeaders, checkEndpoint, redactor, type Credentials } from './credentials.js';

export interface TransportOptions extends Credentials {
  /** For each attempt. Default: 30,000. */
  timeoutMs?: number;
  /** Further attempts after a 429, a 5xx, a timeout or a dropped connection. Default: 6. */
  retries?: number;
  /** Requests under way at once. Default: 4. */
  concurrency?: number;
  /** Default: 64 MiB. */
  maxReplyBytes?: number;
  signal?: AbortSignal;
}

export interface Stats {
  requests: number;
  retries: number;
  /** Of request and reply bodies. */
  bytesSent: number;
  bytesReceived: number;
}

const replySchema = z
  .object({
    data: z.record(z.string(), z.unknown()).nullish(),
    errors: z
      .array(
        z.object({
          message: z.string(),
          path: z.array(z.union([z.string(), z.number()])).nullish(),
          extensions: z.looseObject({ code: z.unknown().optional() }).nullish(),
        }),
      )
      .nullish(),
  })
  .refine(({ data, errors }) => data || errors?.length);

export type Reply = z.infer<typeof replySchema>;

const MAX_RETRY_AFTER_MS = 120_000;

/** A failure that another attempt may not meet. */
class Passing extends Error {
  constructor(
    message: string,
    readonly waitMs = 0,
  ) {
    super(message);
  }
}

/** Sends GraphQL over HTTP. */
export class Transport {
  readonly stats: Stats = { requests: 0, retries: 0, bytesSent: 0, bytesReceived: 0 };
  /** Takes secrets out of text that came from the server. */
  readonly redact: (text: string) => string;
  readonly #url: URL;
  readonly #limit: LimitFunction;

  constructor(private readonly options: TransportOptions) {
    this.#url = checkEndpoint(options);
    this.#limit = pLimit(options.concurrency ?? 4);
    this.redact = redactor(options);
  }

  async send(query: string, variables: Record<string, unknown> = {}): Promise<Reply> {
    const { retries = 6, signal } = this.options;
    const body = JSON.stringify({ query, variables });
    const attempts = (): Promise<Reply> =>
      pRetry((attempt) => this.#attempt(body, attempt), {
        retries,
        signal,
        minTimeout: 50,
        maxTimeout: 10_000,
        randomize: true,
        shouldRetry: async ({ error }) => {
          if (error instanceof Passing && error.waitMs)
            await sleep(error.waitMs, undefined, { signal });
          return error instanceof Passing;
        },
      });
    try {
      return await this.#limit(attempts);
    } catch (error) {
      if (signal?.aborted) throw failure('cancelled', 'The request was cancelled.');
      if (!(error instanceof Passing)) throw error;
      throw failure(
        'connect-unavailable',
        `${error.message} It was tried ${retries + 1} times. Check CONNECT_URL, or try later.`,
      );
    }
  }

  async #attempt(body: string, attempt: number): Promise<Reply> {
    const { timeoutMs = 30_000, signal } = this.options;
    this.stats.requests++;
    this.stats.retries += Number(attempt > 1);
    this.stats.bytesSent += Buffer.byteLength(body);

    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const headers = authHeaders(this.options, this.#url, body);
      // A redirect would carry the credentials to wherever it points.
      const response = await fetch(this.#url, {
        method: 'POST',
        headers,
        body,
        redirect: 'manual',
        signal: stop.signal,
      });
      return this.#interpret(response, await this.#read(response));
    } catch (error) {
      if (error instanceof PipetteError || error instanceof Passing) throw error;
      if (stop.signal.aborted)
        throw new Passing(`${this.#url.host} did not answer within ${timeoutMs} ms.`);
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new Passing(
        `The connection to ${this.#url.host} failed (${this.redact(code ?? message)}).`,
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  async #read({ body }: Response): Promise<string> {
    const { maxReplyBytes = 64 * 2 ** 20 } = this.options;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxReplyBytes) {
        throw failure(
          'limit',
          `A reply is over the limit of ${maxReplyBytes} bytes. Raise "replyBytes", or lower "batchSize".`,
        );
      }
    }
    this.stats.bytesReceived += size;
    return new TextDecoder().decode(Buffer.concat(chunks));
  }

  #interpret({ status, headers }: Response, text: string): Reply {
    const reply = replySchema.safeParse(parseJsonOrNothing(text)).data;
    const isHtml = /^\s*</.test(text);
    const answered = `${this.#url.host} answered HTTP ${status}${isHtml ? ' with an HTML page' : ''}`;
    if (status === 429 || status >= 500) {
      const waitMs = retryAfterMs(headers.get('retry-after'));
      if (waitMs <= MAX_RETRY_AFTER_MS) throw new Passing(`${answered}.`, waitMs);
      throw failure(
        'connect-unavailable',
        `${answered}, and asks for a wait of ${Math.round(waitMs / 1000)} s. Try later.`,
      );
    }
    if (status >= 300 && status < 400) {
      throw failure(
        'connect-url',
        `${answered}, a redirect, which is never followed. Set CONNECT_URL to the final address.`,
      );
    }
    const refusal = reply?.errors?.find(
      ({ message, extensions, path }) =>
        extensions?.code === 'UNAUTHENTICATED' ||
        (!path && /expired|unauthori[sz]ed|unauthenticated|signature/i.test(message)),
    );
    if (status === 401 || status === 403 || refusal) {
      const advice = /expired/i.test(text)
        ? 'The key or token has expired: create a new one.'
        : 'Check the organization, key and secret, and whether the key has expired. "pipette doctor" tests them.';
      throw failure(
        'connect-credentials',
        `Connect refused the credentials (HTTP ${status}${isHtml ? ', an HTML page' : ''}). ${advice}`,
      );
    }
    if (reply && (status < 300 || reply.errors?.length)) return reply;
    throw failure(
      'connect-url',
      `${answered}, and not with GraphQL. Check that CONNECT_URL is the GraphQL endpoint.`,
    );
  }
}

function retryAfterMs(header: string | null): number {
  if (!header) return 0;
  return (
    Math.max(
      /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now(),
      0,
    ) || 0
  );
}

function parseJsonOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function failure(rule: string, message: string): PipetteError {
  return PipetteError.environment(rule, message);
}
