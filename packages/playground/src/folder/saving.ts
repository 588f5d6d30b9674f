import { downloadData } from '../keep/downloads.js';
import { notify } from '../state/notices.js';
import { data } from '../state/signals.js';
import type { Folder } from './Folder.js';
import type { OpenFile } from './OpenFile.js';

const TOPIC = 'saving';

async function save(folder: Folder, file: OpenFile): Promise<void> {
  await folder.inTurn(() => file.save(), `${file.path} was not saved.`);
  // The notice with the choice is drawn by then.
  if (file.status.value === 'conflict')
    requestAnimationFrame(() =>
      document.querySelector('.folder .comparison')?.scrollIntoView({ block: 'nearest' }),
    );
}

export async function saveTemplate(folder: Folder): Promise<void> {
  const file = folder.file.value;
  if (file) return save(folder, file);
  const message =
    'Nothing was saved, since this is not a file of the folder. Your changes are in Your templates.';
  notify(TOPIC, { tone: 'info', message });
}

/** With no edits of the data to save, it saves the template. */
export async function saveData(folder: Folder): Promise<void> {
  const { file } = folder.data.current.value ?? {};
  const own = folder.data.ownDraft.value && data.value;
  if (!folder.file.value || !(file?.draft.value ?? own)) return saveTemplate(folder);
  if (file) {
    await save(folder, file);
    if (file.status.value === 'saved')
      notify(TOPIC, { tone: 'info', message: `${file.path} was saved.` });
  } else if (own)
    notify(TOPIC, {
      tone: 'info',
      message: 'This data is not a file of the folder, so it was not saved. The browser keeps it.',
      action: { label: 'Download it', run: () => downloadData(own) },
    });
}
