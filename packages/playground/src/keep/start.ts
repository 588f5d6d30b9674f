import { OPENING_EXAMPLE } from '../examples/examples.js';
import { openFolder } from '../folder/openFolder.js';
import { notify } from '../state/notices.js';
import { openWork } from '../state/signals.js';
import { fromFragment, type LinkError } from './link.js';
import { keepStoring, storedWork, storeWork } from './storedWork.js';
import { openExample, switchTo } from './switchTo.js';

/** Opens a folder's template, the stored work or the example, and then the link, if there is one. */
export async function start(): Promise<void> {
  if (!(await openFolder())) {
    const stored = storedWork();
    if (stored) openWork(stored);
    else openExample(OPENING_EXAMPLE);
  }
  await followLink();
  keepStoring();
  addEventListener('hashchange', () => void followLink());
}

async function followLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (!fragment) return;
  // Otherwise a reload would open the link again, over the edits made since.
  history.replaceState(null, '', location.pathname + location.search);
  try {
    const work = await fromFragment(fragment);
    switchTo(work);
    storeWork(work, ['sessionStorage']);
  } catch (error) {
    const message = `${(error as LinkError).message} What you see below is not from the link.`;
    notify('link', { tone: 'error', message });
  }
}
