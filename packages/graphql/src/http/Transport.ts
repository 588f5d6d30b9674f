import { PipetteError } from '@liquid-pipette/core';
import pLimit, { type LimitFunction } from 'p-limit';
import pRetry from 'p-retry';
import { failureOf, TemporaryFailure } from './failures.js';
import { GRAPHQL_RESPONSE, judge } from './judge.js';
import type { Endpoint, RequestLimits } from './options.js';
import { answerOf, type Answer, type Reply } from './Reply.js';
import { quote, redact } from './serverMessages.js';
import { sleep } from './waits.js';

export interface Stats {
  requests: number;
  retries: number;
  /** Of request and reply bodies. */
  bytesSent: number;
  bytesReceived: number;
}

const HEADERS = {
  Accept: `${GRAPHQL_RESPONSE}, application/json;q=0.9`,
  'Content-Type': 'application/json',
};

/** Sends queries to any GraphQL API over HTTP. A request may be repeated, so send no mutation. */
export class Transport {
  readonly stats: Stats = { requests: 0, retries: 0, bytesSent: 0, bytesReceived: 0 };
  readonly #limit: LimitFunction;
  #hasGivenGraphql = false;
  /** A wait that the server asks of one request holds back all of them. */
  #resumeAt = 0;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly limits: RequestLimits = {},
  ) {
    this.#limit = pLimit(limits.concurrency ?? 4);
  }

  /** Makes the server's messages fit to show. */
  quote(messages: readonly string[]): string {
    return quote(messages, this.endpoint.secrets);
  }

  /** The reply may hold errors. Throws `TooLarge` where a smaller request may be accepted. */
  async send(query: string, variables: Record<string, unknown> = {}): Promise<Reply> {
    const { retries = 6, signal } = this.limits;
    const body = JSON.stringify({ query, variables });
    const attempts = (): Promise<Reply> =>
      pRetry((attempt) => this.#attempt(body, attempt), {
        retries,
        signal,
        minTimeout: 50,
        maxTimeout: 10_000,
        randomize: true,
        shouldRetry: ({ error }) => {
          if (!(error instanceof TemporaryFailure)) return false;
          this.#resumeAt = Math.max(this.#resumeAt, Date.now() + (error.details.waitMs ?? 0));
          return true;
        },
      });
    try {
      return await this.#limit(attempts);
    } catch (error) {
      if (signal?.aborted)
        throw PipetteError.environment('cancelled', 'The request was cancelled.');
      if (!(error instanceof TemporaryFailure)) throw error;
      if (error.details.partial) return error.details.partial;
      throw this.#unavailable(error, retries + 1);
    }
  }

  #unavailable({ message, details }: TemporaryFailure, attempts: number): PipetteError {
    const { urlSetting, rules } = this.endpoint.wording;
    const isRightAddress = this.#hasGivenGraphql || details.isThrottled;
    const advice = isRightAddress ? 'Try later.' : `Check ${urlSetting}, or try later.`;
    const times = attempts === 1 ? 'once' : `${attempts} times`;
    return PipetteError.environment(
      rules.unavailable,
      `${message} The request was tried ${times}. ${advice}`,
    );
  }

  async #attempt(body: string, attempt: number): Promise<Reply> {
    const { signal } = this.limits;
    while (Date.now() < this.#resumeAt && !signal?.aborted)
      await sleep(this.#resumeAt - Date.now(), signal);
    signal?.throwIfAborted();
    this.stats.requests++;
    this.stats.retries += Number(attempt > 1);

    const answer = await this.#post(body);
    if (answer.reply) this.#hasGivenGraphql = true;
    const verdict = judge(answer);
    if (verdict === 'reply' && answer.reply) return answer.reply;
    throw failureOf(verdict, answer, this.endpoint, this.#hasGivenGraphql);
  }

  async #post(text: string): Promise<Answer> {
    const { timeoutMs = 30_000, signal } = this.limits;
    const { url, secrets } = this.endpoint;
    const headers = { ...HEADERS, ...this.endpoint.headers(text) };
    const body = new TextEncoder().encode(text);
    this.stats.bytesSent += body.length;

    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      // A redirect would carry the credentials to wherever it points.
      const response = await fetch(url, {
        method: 'POST',
        headers,
        body,
        redirect: 'manual',
        signal: stop.signal,
      });
      return answerOf(response, await this.#read(response));
    } catch (error) {
      if (error instanceof PipetteError) throw error;
      if (stop.signal.aborted)
        throw new TemporaryFailure(`${url.host} did not answer within ${timeoutMs} ms.`);
      const { code, message } = ((error as Error).cause ?? error) as Error & { code?: unknown };
      const reason = redact(String(code ?? message), secrets);
      throw new TemporaryFailure(`The connection to ${url.host} failed (${reason}).`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  async #read({ body }: Response): Promise<string> {
    const { maxReplyBytes = 64 * 2 ** 20 } = this.limits;
    const decoder = new TextDecoder();
    let text = '';
    let size = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      this.stats.bytesReceived += chunk.length;
      if (size > maxReplyBytes) {
        const advice = this.endpoint.wording.advice.replyTooLong;
        const message = `A reply is over the limit of ${maxReplyBytes} bytes. ${advice}`;
        throw PipetteError.environment('limit', message);
      }
      text += decoder.decode(chunk, { stream: true });
    }
    return text + decoder.decode();
  }
}
