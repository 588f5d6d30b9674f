import { PipetteError } from '@liquid-pipette/core';
import { handlers } from './handlers.js';
import { failure, type Reply, type Request, type Response } from './messages.js';
import { Session } from './Session.js';

type Handler = (session: Session, argument: unknown) => unknown;

const HEARTBEAT_MS = 250;
const session = new Session();

function send(response: Response): void {
  postMessage(response);
}

function explain(error: unknown): Reply<never> {
  if (error instanceof PipetteError) return { ok: false, diagnostics: error.diagnostics };
  const reason = error instanceof Error ? error.message : String(error);
  return failure('internal', `The playground could not finish: ${reason}. Try reloading the page.`);
}

async function answer({ name, argument, changes }: Request): Promise<void> {
  send('alive');
  // A wait for the network lets this run, and a template that runs away does not.
  const heartbeat = setInterval(() => send('alive'), HEARTBEAT_MS);
  try {
    session.update(changes);
    const handler = handlers[name as keyof typeof handlers] as Handler;
    send({ ok: true, value: await handler(session, argument) });
  } catch (error) {
    send(explain(error));
  } finally {
    clearInterval(heartbeat);
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data));
