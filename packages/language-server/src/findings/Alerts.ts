import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';
import type { Session } from '../session/Session.js';
import type { SetupFault } from './Report.js';

/** These come and go with the text, and the user can do nothing but report them. */
const SAID_ONLY_ONCE = new Set(['rule-crashed', 'internal']);

/** Tells of each broken file once, however many templates need it, and again only after it was whole. */
export class Alerts {
  readonly #byDocument = new Map<string, Set<string>>();
  readonly #said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  /** @param faults All that the document has now. */
  set(uri: string, faults: readonly SetupFault[]): void {
    const known = new Set([...this.#byDocument.values()].flatMap((keys) => [...keys]));
    this.#byDocument.set(uri, new Set(faults.map(keyOf)));
    if (!faults.length) this.#byDocument.delete(uri);
    for (const fault of faults) {
      if (known.has(keyOf(fault))) continue;
      known.add(keyOf(fault));
      // Whoever is typing in the file sees the fault underlined there.
      if (!fault.place || !this.session.snapshotOf(fault.place.uri)) this.say(fault);
    }
  }

  say({ diagnostic: { rule, message, location }, place }: SetupFault): void {
    if (this.#said.has(message)) return;
    if (SAID_ONLY_ONCE.has(rule)) this.#said.add(message);
    const where = place && location ? `${location.file}:${location.line}: ` : '';
    const advice = SAID_ONLY_ONCE.has(rule) ? '' : ' Templates are checked without it for now.';
    this.#show(MessageType.Error, where + message + advice);
  }

  warn(message: string): void {
    this.#show(MessageType.Warning, message);
  }

  #show(type: MessageType, text: string): void {
    const message = `Pipette: ${text}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}

function keyOf({ diagnostic, place }: SetupFault): string {
  return place?.uri ?? diagnostic.message;
}
