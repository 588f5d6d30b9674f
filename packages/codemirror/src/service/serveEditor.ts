import { answerWith } from './answer.js';
import { HELLO, READY, type Opening, type Reply, type Request } from './messages.js';
import type { TemplateOptions } from './options.js';
import { messageOf, type Ask } from './Service.js';

/**
 * Answers the editors that were given this worker.
 * @param options Those that hold code, such as `shape`, `liquid` and `kind`, or a function from an editor's `workerData` to them.
 */
export function serveEditor(
  options:
    TemplateOptions | ((workerData: never) => TemplateOptions | Promise<TemplateOptions>) = {},
): void {
  async function open({ options: sent, workerData }: Opening['pipette']): Promise<Ask> {
    const own = typeof options === 'function' ? await options(workerData as never) : options;
    return answerWith({ ...own, ...sent });
  }

  addEventListener(
    'message',
    ({ data, ports: [port] }: MessageEvent<Partial<Opening> | string | null>) => {
      if (data === HELLO) postMessage(READY);
      const opening = typeof data === 'object' && data?.pipette;
      if (!opening || !port) return;
      let opened: Promise<Ask> | undefined;
      port.onmessage = async ({ data: { id, name, args } }: MessageEvent<Request>) => {
        try {
          const ask = await (opened ??= open(opening));
          port.postMessage({ id, value: await ask(name, args) } satisfies Reply);
        } catch (error) {
          port.postMessage({ id, failure: messageOf(error) } satisfies Reply);
        }
      };
    },
  );
  postMessage(READY);
}
