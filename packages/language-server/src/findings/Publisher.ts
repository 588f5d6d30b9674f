import { getOrCreate } from '@liquid-pipette/core/internal';
import { mergeFindings } from '@liquid-pipette/workspace';
import type { Connection, Diagnostic, Range } from 'vscode-languageserver';
import { canonical, type Session } from '../session/Session.js';
import type { Report } from './Report.js';
import { toDiagnostic } from './toDiagnostic.js';

type Located = { place?: { uri: string } };

/** Shows the findings of all reports, file by file. A partial's stand once, however many use it. */
export class Publisher {
  rulesUri: string | undefined;
  readonly #reports = new Map<string, Report>();
  /** The files that show findings now, each with the address that they were sent to. */
  readonly #marked = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  /** Replaces the report of a document, or takes it back. */
  set(uri: string, report: Report | undefined): void {
    const affected = [this.#reports.get(uri), report].flatMap((one) => (one ? filesOf(one) : []));
    if (report) this.#reports.set(uri, report);
    else this.#reports.delete(uri);
    const own = canonical(uri);
    // A client waits to hear of a template even when it is clean. Other files are left alone.
    if (report?.template) this.#marked.set(own, uri);
    for (const file of new Set([own, ...affected])) this.#publish(file);
  }

  /** What other documents found in this one points into text that is gone. */
  dropFindingsIn(uri: string): void {
    const isInside = isIn(canonical(uri));
    const isElsewhere = (one: Located): boolean => !isInside(one);
    for (const [owner, report] of this.#reports) {
      if (owner === uri) continue;
      const findings = report.findings.filter(isElsewhere);
      this.#reports.set(owner, { ...report, findings, faults: report.faults.filter(isElsewhere) });
    }
  }

  #publish(file: string): void {
    const diagnostics = [...this.#faultsIn(file), ...this.#findingsIn(file)];
    if (!diagnostics.length && !this.#marked.has(file)) return;
    const open = this.session.snapshotOf(file);
    const uri = open?.uri ?? this.#marked.get(file) ?? file;
    if (diagnostics.length) this.#marked.set(file, uri);
    else this.#marked.delete(file);
    const version = this.#reports.get(uri)?.snapshot.version;
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  #findingsIn(file: string): Diagnostic[] {
    const placed = [...this.#reports.values()]
      .flatMap(({ findings }) => findings)
      .filter(isIn(file));
    const ranges = new Map(placed.map(({ finding, place }) => [finding.location, place.range]));
    return mergeFindings(placed.map(({ finding }) => finding)).map((finding) =>
      toDiagnostic(finding, ranges.get(finding.location) as Range, this.rulesUri),
    );
  }

  #faultsIn(file: string): Diagnostic[] {
    const distinct = new Map<string, Diagnostic>();
    const faults = [...this.#reports.values()].flatMap((one) => one.faults).filter(isIn(file));
    for (const { diagnostic, place } of faults)
      if (place) distinct.set(diagnostic.message, toDiagnostic(diagnostic, place.range));
    return [...distinct.values()];
  }
}

function filesOf({ findings, faults }: Report): string[] {
  const uris = new Set([...findings, ...faults].flatMap(({ place }) => place?.uri ?? []));
  return [...uris].map(canonical);
}

/** Each address is parsed once, since a file may have thousands of findings. */
function isIn(file: string): (located: Located) => boolean {
  const known = new Map<string, boolean>();
  return ({ place }) => {
    if (!place) return false;
    return getOrCreate(known, place.uri, () => canonical(place.uri) === file);
  };
}
