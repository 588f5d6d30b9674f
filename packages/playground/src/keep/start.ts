import { EXAMPLES, OPENING_EXAMPLE } from '../examples/examples.js';
import { openFolder } from '../folder/openFolder.js';
import { notify } from '../state/notices.js';
import { openWork } from '../state/signals.js';
import { carryOver } from './carryOver.js';
import { drafts } from './DraftStore.js';
import { ownDrafts, withStoredData } from './draftWork.js';
import { fromFragment, type LinkError } from './link.js';
import { keepOpenDraft } from './openDraft.js';
import { openExample, switchTo, switchToDraft } from './switchTo.js';
import { draftOfTab, otherWorkOfTab } from './tabMemory.js';

/** Opens a folder's template, a draft or the example, and then the link, if there is one. */
export async function start(): Promise<void> {
  await drafts.refresh();
  await carryOver();
  if (!(await openFolder())) await reopen();
  await followLink();
  keepOpenDraft();
  addEventListener('hashchange', () => void followLink());
}

/** A tab comes back to its own work, and a new tab starts from the latest. */
async function reopen(): Promise<void> {
  const shown = otherWorkOfTab();
  const example = EXAMPLES.find(({ work }) => work.text === shown?.text);
  if (shown) return example ? openExample({ ...example, work: shown }) : openWork(shown);
  // What could not be read has no time.
  const draft = draftOfTab() ?? ownDrafts().find(({ time }) => time);
  if (!draft || !(await switchToDraft(draft))) openExample(OPENING_EXAMPLE);
}

async function followLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (!fragment) return;
  // Otherwise a reload would open the link again, over the edits made since.
  history.replaceState(null, '', location.pathname + location.search);
  try {
    switchTo(await withStoredData(await fromFragment(fragment)));
  } catch (error) {
    const message = `${(error as LinkError).message} What you see below is not from the link.`;
    notify('link', { tone: 'error', message });
  }
}
