import { attempt } from '@liquid-pipette/core/internal';
import { decode } from '@liquid-pipette/formats';
import { fromBase64 } from '@liquid-pipette/workspace/internal';
import { MAX_EDITED_LENGTH } from '../data/replaceData.js';
import { describeGuess } from '../state/describeGuess.js';
import type { DataFile } from '../state/Work.js';
import type { Folder } from './Folder.js';
import { OpenFile } from './OpenFile.js';

export interface ReadData {
  /** One that the page can edit and save. */
  file?: OpenFile;
  /** Any other: a workbook, a large file, one outside the folder, or the user's own data. */
  fixed?: DataFile;
  /** What the user should know of it. */
  note?: string;
}

/** Reads a catalog or a data file. If it cannot, there is only a note. */
export async function readData(path: string, { server, drafts }: Folder): Promise<ReadData> {
  const file = new OpenFile(path, 'data file', server, drafts);
  const entry = await server.ask('read', { path });
  if (entry.type !== 'file') {
    if (file.draft.value) return { file: await file.read({ isListed: false }) };
    return { note: entry.type === 'refused' ? entry.message : `${path} is not there.` };
  }
  const bytes = fromBase64(entry.base64);
  // The worker says what is wrong with one that is no text.
  const decoded = /\.xlsx$/i.test(path) ? undefined : attempt(() => decode(bytes, path));
  const note = decoded?.guessed ? describeGuess(path, decoded) : undefined;
  if (decoded && (decoded.text.length <= MAX_EDITED_LENGTH || file.draft.value)) {
    await file.read({ isListed: true }).catch(() => undefined);
    if (file.saved.value) return { file, note };
  }
  return { fixed: { name: path, content: decoded?.text ?? bytes }, note };
}
