import type { Edit, Finding } from '@liquid-pipette/core';
import { editsOf } from '@liquid-pipette/core/internal-syntax';
import { disableEdit } from '@liquid-pipette/workspace/internal';
import type { Diagnostic, Range, TextEdit } from 'vscode-languageserver';
import type { Report } from '../findings/Report.js';
import { toDiagnostic } from '../findings/toDiagnostic.js';

export interface QuickFix {
  title: string;
  edits: TextEdit[];
  diagnostic: Diagnostic;
  /** It is safe, and not a guess or a way to hide the finding. */
  isPreferred: boolean;
}

const MAX_QUOTED = 40;

/** For the findings that a range touches: their fixes, their suggestions, and the comments that disable them. */
export function quickFixes({ snapshot, template, findings }: Report, range: Range): QuickFix[] {
  const [start, end] = [snapshot.offsetAt(range.start), snapshot.offsetAt(range.end)];
  const touched = findings
    .filter(({ place }) => place.uri === snapshot.uri)
    .map(({ finding }) => finding)
    .filter(({ location }) => location.start <= end && start <= location.end);
  const offer = (
    finding: Finding,
    title: string,
    edits: Edit[],
    isPreferred: boolean,
  ): QuickFix => ({
    title,
    edits: edits.map((edit) => snapshot.textEdit(edit)),
    diagnostic: toDiagnostic(finding, snapshot.rangeOf(finding.location)),
    isPreferred,
  });

  const repairs = touched.flatMap((finding) => {
    const edits = editsOf(finding);
    const title = titleOf(finding, edits, snapshot.text);
    return edits.length ? offer(finding, title, edits, !!finding.fix) : [];
  });
  repairs.sort((a, b) => Number(b.isPreferred) - Number(a.isPreferred));
  const disables = touched.flatMap((finding) => {
    const edit = template && disableEdit(template, finding);
    return edit ? offer(finding, `Disable ${finding.rule} for this line`, [edit], false) : [];
  });
  return [...repairs, ...disables];
}

function titleOf({ rule }: Finding, [edit, other]: readonly Edit[], text: string): string {
  if (rule === 'hosted-unfetched') return 'Assign it at the top of the template';
  if (rule === 'escape-order') return 'Move the escaping';
  const general = `Fix this ${rule} problem`;
  if (!edit || other) return general;
  const [before, after] = [text.slice(edit.start, edit.end).trim(), edit.text.trim()];
  const isQuotable = (part: string): boolean => part.length <= MAX_QUOTED && !/\p{C}/u.test(part);
  if (before === after || !isQuotable(before) || !isQuotable(after)) return general;
  if (!before) return `Add ${after}`;
  return after ? `Change ${before} to ${after}` : `Remove ${before}`;
}
