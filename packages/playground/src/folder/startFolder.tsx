import { effect } from '@preact/signals';
import type { Draft } from '../keep/Draft.js';
import { ownChoice } from './dataOffer.js';
import { Folder } from './Folder.js';
import { FolderView } from './FolderView.js';
import { keepSettings } from './keepSettings.js';
import type { ServedFolder } from './openFolder.js';
import { Server } from './Server.js';
import { ServerNotice } from './ServerNotice.js';
import { tellWorker } from './tellWorker.js';
import { acceptTokens, askForToken, offerToken, reloadOnNewToken, takeToken } from './token.js';

const POLL_MS = 700;
const PLAINLY_A_TEMPLATE = /\.liquid$|\.ntp(?:\.|$)/i;

export async function startFolder(): Promise<ServedFolder> {
  const isNewRun = location.hash.startsWith('#token=');
  const server = new Server(takeToken());
  reloadOnNewToken();
  const first = await server.ask('changes', {}).catch((error: Error) => error);
  if (first instanceof Error || !first.listing)
    return waitForFolder(server, first instanceof Error ? first.message : undefined);

  const folder = new Folder(server, first.listing, first.revision);
  keepSettings(folder);
  tellWorker(folder);
  acceptTokens(server, first.listing.folder);
  offerToken(server, first.listing.folder, () => folder.refresh());
  const path = firstTemplate(folder, isNewRun);
  if (path !== undefined) await folder.open(path);
  poll(server, () => folder.refresh());
  // When a draft goes, another tab may have saved it.
  effect(() => {
    if (folder.file.value?.status.value === 'saved') void folder.refresh();
  });
  return {
    View: () => <FolderView folder={folder} />,
    open: (name) => folder.open(name),
    openDraft: (draft) => openDraft(folder, draft),
  };
}

function waitForFolder(server: Server, fault: string | undefined): ServedFolder {
  acceptTokens(server);
  const reload = (): void => location.reload();
  poll(server, () => server.ask('changes', {}).then(reload, () => undefined));
  return {
    View: () => (
      <div class="folder">
        <ServerNotice server={server} fault={fault} />
      </div>
    ),
  };
}

function firstTemplate(folder: Folder, isNewRun: boolean): string | undefined {
  const { open, templates } = folder.listing.value;
  if (isNewRun && open) return open;
  const last = folder.preferences.choices.get('template');
  if (last === '' && !isNewRun) return undefined;
  if (last && (templates.includes(last) || folder.drafts.unsaved.value.has(last))) return last;
  const plain = templates.filter((path) => PLAINLY_A_TEMPLATE.test(path));
  return open ?? plain.find((path) => !path.includes('/')) ?? plain[0] ?? templates[0];
}

function openDraft(folder: Folder, draft: Draft): boolean {
  const { place } = draft;
  if (place?.folder !== folder.drafts.folder) return false;
  const chosen = place.role === 'own data' ? ownChoice(draft) : place.path;
  if (place.role === 'template') void folder.open(place.path);
  else if (!folder.file.value) return false;
  else void folder.inTurn(() => folder.data.choose(chosen), 'The data was not opened.');
  return true;
}

/** A hidden page asks for nothing, and catches up as soon as it is shown. */
function poll(server: Server, refresh: () => Promise<void>): void {
  let isAsking = false;
  const ask = (): void => {
    if (isAsking || document.hidden) return;
    isAsking = true;
    void refresh().finally(() => {
      isAsking = false;
      if (server.status.value === 'locked') askForToken();
    });
  };
  setInterval(ask, POLL_MS);
  addEventListener('focus', ask);
  document.addEventListener('visibilitychange', ask);
}
