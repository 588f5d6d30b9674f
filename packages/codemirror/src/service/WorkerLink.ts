import { HELLO, READY, type Opening, type Reply, type Request } from './messages.js';
import type { Ask } from './Service.js';

/** A worker that was stopped, or never calls `serveEditor`, says nothing. */
const ANSWER_MS = 30_000;
const SILENT = "The editor's worker does not answer. Reload the page.";
const NOT_LOADED = "The editor's worker did not start. Reload the page.";

const listening = new WeakMap<Worker, Promise<void>>();

/** What is sent before a worker listens is lost. */
function whenListening(worker: Worker): Promise<void> {
  const ready =
    listening.get(worker) ??
    new Promise<void>((resolve, reject) => {
      worker.addEventListener('message', ({ data }) => data === READY && resolve());
      worker.addEventListener('error', () => reject(new Error(NOT_LOADED)));
      worker.postMessage(HELLO);
    });
  listening.set(worker, ready);
  return ready;
}

/** One set of options in a worker, which holds what it has made of them until the link is closed. */
export class WorkerLink {
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #port: Promise<MessagePort> | undefined;
  #lastId = 0;
  #isClosing = false;

  constructor(
    private readonly worker: Worker,
    private readonly opening: Opening['pipette'],
  ) {}

  readonly ask: Ask = (name, args) => {
    const id = ++this.#lastId;
    this.#isClosing = false;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => settle({ id, failure: SILENT }), ANSWER_MS);
      const settle = (reply: Reply): void => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        if (this.#isClosing) this.close();
        if ('failure' in reply) reject(new Error(reply.failure));
        else resolve(reply.value);
      };
      this.#waiting.set(id, settle);
      (this.#port ??= this.#open()).then(
        (port) => port.postMessage({ id, name, args } satisfies Request),
        (error: Error) => settle({ id, failure: error.message }),
      );
    });
  };

  /** It waits for the replies that are due. Another editor with the same options opens it again. */
  close(): void {
    this.#isClosing = this.#waiting.size > 0;
    if (this.#isClosing) return;
    this.#port?.then((port) => port.close()).catch(() => undefined);
    this.#port = undefined;
  }

  async #open(): Promise<MessagePort> {
    await whenListening(this.worker);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Reply>) => this.#waiting.get(data.id)?.(data);
    this.worker.postMessage({ pipette: this.opening } satisfies Opening, [port2]);
    return port1;
  }
}
