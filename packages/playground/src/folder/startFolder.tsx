import type { FunctionComponent } from 'preact';
import { Folder } from './Folder.js';
import { FolderView } from './FolderView.js';
import { keepSettings } from './keepSettings.js';
import { Server } from './Server.js';
import { ServerNotice } from './ServerNotice.js';
import { reloadOnNewToken, takeToken } from './takeToken.js';

const POLL_MS = 700;
const PLAINLY_A_TEMPLATE = /\.liquid$|\.ntp(?:\.|$)/i;

export async function startFolder(): Promise<{ view: FunctionComponent; hasOpened: boolean }> {
  const isNewRun = location.hash.startsWith('#token=');
  const server = new Server(takeToken());
  reloadOnNewToken();
  const first = await server.ask('changes', {}).catch((error: Error) => error);
  if (first instanceof Error || !first.listing) {
    const fault = first instanceof Error ? first.message : undefined;
    return {
      view: () => (
        <div class="folder">
          <ServerNotice server={server} fault={fault} />
        </div>
      ),
      hasOpened: false,
    };
  }

  const folder = new Folder(server, first.listing, first.revision);
  keepSettings(folder);
  const path = firstTemplate(folder, isNewRun);
  if (path !== undefined) await folder.open(path);
  followDisk(folder);
  addEventListener('beforeunload', (event) => {
    if (folder.memory.wouldLoseText) event.preventDefault();
  });
  return { view: () => <FolderView folder={folder} />, hasOpened: folder.path.value !== undefined };
}

function firstTemplate({ listing, memory }: Folder, isNewRun: boolean): string | undefined {
  const { open, templates } = listing.value;
  if (isNewRun && open) return open;
  const last = memory.choices.peek('template');
  if (last === '' && !isNewRun) return undefined;
  if (last && (templates.includes(last) || memory.drafts.peek(last))) return last;
  const plain = templates.filter((path) => PLAINLY_A_TEMPLATE.test(path));
  return open ?? plain.find((path) => !path.includes('/')) ?? plain[0] ?? templates[0];
}

/** A hidden page asks for nothing, and catches up as soon as it is shown. */
function followDisk(folder: Folder): void {
  let isAsking = false;
  const ask = (): void => {
    if (isAsking || document.hidden) return;
    isAsking = true;
    void folder.refresh().finally(() => (isAsking = false));
  };
  setInterval(ask, POLL_MS);
  addEventListener('focus', ask);
  document.addEventListener('visibilitychange', ask);
}
