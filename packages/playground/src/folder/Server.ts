import { signal } from '@preact/signals';
import type { Routes } from './protocol.js';

/** Long enough for the first look at a large folder on a slow drive. */
const ANSWER_MS = 120_000;
/** After this the page says that it is waiting. */
const PATIENCE_MS = 3000;

/** The command that serves the page. Each failure is an `Error` with a message for the user. */
export class Server {
  /** It is `locked` when the token is not that of the command which now runs. */
  readonly status = signal<'running' | 'silent' | 'stopped' | 'locked'>('running');

  constructor(public token: string) {}

  async ask<Name extends keyof Routes>(
    name: Name,
    body: Routes[Name][0],
  ): Promise<Routes[Name][1]> {
    let response: Response;
    let reply: unknown;
    const waiting = setTimeout(() => (this.status.value = 'silent'), PATIENCE_MS);
    try {
      response = await fetch(`/api/${name}`, {
        method: 'POST',
        headers: { Authorization: `Bearer ${this.token}`, 'Content-Type': 'application/json' },
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(ANSWER_MS),
      });
      reply = await response.json();
    } catch {
      this.status.value = 'stopped';
      throw new Error('"pipette playground" does not answer.');
    } finally {
      clearTimeout(waiting);
    }
    this.status.value = response.status === 401 ? 'locked' : 'running';
    if (!response.ok) throw new Error((reply as { message: string }).message);
    return reply as Routes[Name][1];
  }
}
