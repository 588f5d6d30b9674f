import type { Edit } from '@liquid-pipette/core';
import { diffWordsWithSpace } from 'diff';
import type { TextEdit } from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';

const MAX_DIFF_MS = 100;

/** Every safe fix, as small edits, so that the cursor and the folds stay where they are. */
export async function fixAll({ snapshot, file }: Opened): Promise<TextEdit[]> {
  const fixed = await file.fixed();
  if (fixed === undefined) return [];
  return editsBetween(snapshot.text, fixed).map((edit) => snapshot.textEdit(edit));
}

function editsBetween(before: string, after: string): Edit[] {
  const parts = diffWordsWithSpace(before, after, { timeout: MAX_DIFF_MS });
  if (!parts) return [{ start: 0, end: before.length, text: after }];
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length;
    const last = edits.at(-1);
    const text = added ? value : '';
    if ((added || removed) && last?.end === at)
      Object.assign(last, { end, text: last.text + text });
    else if (added || removed) edits.push({ start: at, end, text });
    at = end;
  }
  return edits;
}
