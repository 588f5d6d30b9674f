import { failure, type Reply, type Request, type Response, type State } from './messages.js';

export interface Job {
  name: string;
  argument: unknown;
  /** How long it may keep the worker busy. */
  limitMs: number;
  /** Gets `undefined` if a later job of the same name took its place. */
  settle(reply: Reply<unknown> | undefined): void;
}

const WATCH_MS = 250;
/** A new worker is cheaper than a longer wait for an answer that nobody wants. */
const STALE_LIMIT_MS = 2000;
const RAN_AWAY = failure(
  'runaway',
  'This took too long, so it was stopped. Look for a loop that runs very many times. The next edit tries again.',
);
const NOT_LOADED = failure(
  'internal',
  'A part of the playground did not load. Check your connection, and reload the page.',
);

/** Gives a worker one job at a time, and replaces a worker that has stopped answering. */
export class WorkerQueue {
  readonly #waiting = new Map<string, Job>();
  #running: Job | undefined;
  #worker: Worker | undefined;
  #sent: Partial<State> = {};
  #watchdog: ReturnType<typeof setInterval> | undefined;
  /** Counted in ticks and not by the clock, which also runs while a computer sleeps. */
  #silentMs = 0;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly readState: () => State,
  ) {}

  add(job: Job): void {
    this.#waiting.get(job.name)?.settle(undefined);
    this.#waiting.set(job.name, job);
    // The other jobs and changes of this event come first.
    queueMicrotask(() => this.#runNext());
  }

  #runNext(): void {
    const [job] = this.#waiting.values();
    if (!job || this.#running) return;
    this.#waiting.delete(job.name);
    this.#running = job;
    this.#worker ??= this.#start();
    const request: Request = { name: job.name, argument: job.argument, changes: this.#changes() };
    this.#worker.postMessage(request);
  }

  #changes(): Partial<State> {
    const [before, now] = [this.#sent, this.readState()];
    this.#sent = now;
    return Object.fromEntries(
      Object.entries(now).filter(([key, value]) => before[key as keyof State] !== value),
    );
  }

  #start(): Worker {
    const worker = this.startWorker();
    this.#sent = {};
    worker.onerror = () => this.#abandon(NOT_LOADED);
    worker.onmessage = ({ data }: MessageEvent<Response>) => {
      if (worker !== this.#worker) return;
      if (data !== 'alive') return this.#finish(data);
      this.#silentMs = 0;
      this.#watchdog ??= setInterval(() => this.#watch(), WATCH_MS);
    };
    return worker;
  }

  #watch(): void {
    if (!this.#running) return;
    const { name, limitMs } = this.#running;
    this.#silentMs += WATCH_MS;
    if (this.#silentMs >= (this.#waiting.has(name) ? STALE_LIMIT_MS : limitMs))
      this.#abandon(RAN_AWAY);
  }

  #abandon(reply: Reply<never>): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(reply);
  }

  #finish(reply: Reply<unknown>): void {
    const job = this.#running;
    clearInterval(this.#watchdog);
    this.#running = this.#watchdog = undefined;
    job?.settle(this.#waiting.has(job.name) ? undefined : reply);
    this.#runNext();
  }
}
