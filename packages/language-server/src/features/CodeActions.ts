import {
  CodeActionKind,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import * as z from 'zod';
import type { Checker } from '../findings/Checker.js';
import type { Report } from '../findings/Report.js';
import type { Session } from '../session/Session.js';
import type { Snapshot } from '../session/Snapshot.js';
import { fixAll } from './fixAll.js';
import { quickFixes } from './quickFixes.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.pipette`;

const postponed = z.object({ uri: z.string(), version: z.number() });

/** They come from the last check, so a cursor move or a save with nothing to fix costs no work. */
export class CodeActions {
  client: ClientCapabilities = {};

  constructor(
    private readonly session: Session,
    private readonly checker: Checker,
  ) {}

  async list({ textDocument, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const report = await this.checker.reportOf(textDocument.uri);
    if (!report) return [];
    const isAsked = (kind: string): boolean =>
      context.only?.some((only) => !only || `${kind}.`.startsWith(`${only}.`)) ?? true;
    const fixes = isAsked(CodeActionKind.QuickFix) ? quickFixes(report, range) : [];
    const actions = fixes.map(({ title, edits, diagnostic, isPreferred }): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred,
      edit: this.#workspaceEdit(report.snapshot, edits),
    }));
    // A client asks with no kind whenever the cursor moves.
    const isByCursor = !context.only;
    const offersAll = isByCursor ? fixes.some(({ isPreferred }) => isPreferred) : isAsked(FIX_ALL);
    return offersAll ? [...actions, ...(await this.#fixAllAction(report, isByCursor))] : actions;
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    const { data } = postponed.safeParse(action.data);
    const snapshot = data && this.session.snapshotOf(data.uri);
    if (!snapshot || snapshot.version !== data.version) return action;
    return { ...action, edit: this.#workspaceEdit(snapshot, await this.fixAll(snapshot.uri)) };
  }

  async fixAll(uri: string): Promise<TextEdit[]> {
    const report = await this.checker.reportOf(uri);
    if (!report || !canFix(report)) return [];
    return (await this.session.run(uri, fixAll)) ?? [];
  }

  async #fixAllAction(report: Report, mayPostpone: boolean): Promise<CodeAction[]> {
    const { snapshot } = report;
    const action: CodeAction = { title: 'Fix all that Pipette safely can', kind: FIX_ALL };
    const canResolve =
      this.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');
    if (mayPostpone && canResolve && canFix(report))
      return [{ ...action, data: { uri: snapshot.uri, version: snapshot.version } }];
    const edits = await this.fixAll(snapshot.uri);
    return edits.length ? [{ ...action, edit: this.#workspaceEdit(snapshot, edits) }] : [];
  }

  /** With a version, the client refuses edits for a text that has changed since. */
  #workspaceEdit({ uri, version }: Snapshot, edits: TextEdit[]): WorkspaceEdit {
    return this.client.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  }
}

function canFix({ findings, faults }: Report): boolean {
  return !faults.length && findings.some(({ finding }) => finding.fix);
}
