import type { Connection } from 'vscode-languageserver';
import { DID_CHECK } from '../protocol.js';
import type { Session } from '../session/Session.js';
import type { Alerts } from './Alerts.js';
import type { Publisher } from './Publisher.js';
import { failureOf, makeReport, type Report } from './Report.js';

/** Long enough for the completion that follows a key to be answered first. */
const TYPING_MS = 20;
/** The templates that only use what changed wait for a pause. */
const PAUSE_MS = 200;

/** Checks each document soon after it, or something that it uses, has changed. */
export class Checker {
  /** The report of each document that is still good, or on its way. */
  readonly #reports = new Map<string, Promise<Report | undefined>>();
  /** In the order in which they are checked. */
  readonly #waiting = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly publisher: Publisher,
    private readonly alerts: Alerts,
  ) {}

  edited(uri: string, { isNew }: { isNew: boolean }): void {
    this.#reports.delete(uri);
    this.#waiting.add(uri);
    this.publisher.dropFindingsIn(uri);
    this.#schedule(isNew ? 0 : TYPING_MS, uri);
  }

  /** Something has changed that any template may use. */
  outdateAll(): void {
    this.#reports.clear();
    for (const uri of this.session.uris) this.#waiting.add(uri);
    this.#schedule(PAUSE_MS);
  }

  closed(uri: string): void {
    this.#reports.delete(uri);
    this.#waiting.delete(uri);
    this.publisher.set(uri, undefined);
    this.alerts.set(uri, []);
  }

  stop(): void {
    this.#reports.clear();
    this.#waiting.clear();
    clearTimeout(this.#timer);
  }

  /** For the document as it is now. There is none if it changes meanwhile. */
  reportOf(uri: string): Promise<Report | undefined> {
    const known = this.#reports.get(uri);
    if (known) return known;
    this.#waiting.delete(uri);
    const report: Promise<Report | undefined> = this.#check(
      uri,
      () => this.#reports.get(uri) === report,
    );
    this.#reports.set(uri, report);
    return report;
  }

  /** One document at a time, so that requests are answered in between. */
  #schedule(delayMs: number, first?: string): void {
    clearTimeout(this.#timer);
    const timer = setTimeout(() => {
      const [uri] = first !== undefined && this.#waiting.has(first) ? [first] : this.#waiting;
      if (uri === undefined) return;
      void this.reportOf(uri).then(() => {
        if (this.#timer === timer) this.#schedule(delayMs === TYPING_MS ? PAUSE_MS : 0);
      });
    }, delayMs);
    this.#timer = timer;
  }

  async #check(uri: string, isWanted: () => boolean): Promise<Report | undefined> {
    const report = await this.session
      .run(uri, makeReport, isWanted)
      .catch((error: unknown) => this.#failedReport(uri, error));
    if (!report || !isWanted()) return undefined;
    this.publisher.set(uri, report);
    this.alerts.set(uri, report.faults);
    if (report.template) void this.connection.sendNotification(DID_CHECK, { uri });
    return report;
  }

  #failedReport(uri: string, error: unknown): Report | undefined {
    const snapshot = this.session.snapshotOf(uri);
    return snapshot && { snapshot, findings: [], faults: [{ diagnostic: failureOf(error) }] };
  }
}
