import { PipetteError } from '@liquid-pipette/core';
import { findLocal } from '@liquid-pipette/core/internal-editor';
import { rename as renameIn } from '@liquid-pipette/workspace/editor';
import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameParams,
  type Range,
  type RenameParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';

export async function prepareRename(
  { snapshot, file }: Opened,
  { position }: PrepareRenameParams,
): Promise<Range | ResponseError | undefined> {
  if (!file.template) return undefined;
  return findLocal(await file.template.source(), snapshot.offsetAt(position)).then(
    (range) => snapshot.rangeOf(range),
    toRefusal,
  );
}

export async function rename(
  { snapshot, file, project }: Opened,
  { position, newName }: RenameParams,
): Promise<{ edit: WorkspaceEdit | ResponseError; warning?: string } | undefined> {
  if (!file.template) return undefined;
  const callers = await file.callers(await project.names());
  return renameIn(file.template, snapshot.offsetAt(position), newName, callers).then(
    ({ edits, warning }) => ({
      edit: { changes: { [snapshot.uri]: edits.map((edit) => snapshot.textEdit(edit)) } },
      warning,
    }),
    (error: unknown) => ({ edit: toRefusal(error) }),
  );
}

/** An editor shows its message where the user asked. */
function toRefusal(error: unknown): ResponseError {
  if (!(error instanceof PipetteError)) throw error;
  return new ResponseError(LSPErrorCodes.RequestFailed, error.diagnostics[0]?.message ?? '');
}
