import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { handleRequests } from '../playground/http/handleRequests.js';
import { listen } from '../playground/http/listen.js';
import { readPage } from '../playground/http/readPage.js';
import { openFolder, type FolderFlags } from '../playground/openFolder.js';
import { misuse } from '../terminal/failure.js';

interface PlaygroundFlags extends FolderFlags {
  port?: number;
  open: boolean;
  examples?: boolean;
}

export async function playground(path: string | undefined, flags: PlaygroundFlags): Promise<void> {
  const hasFolder = path !== undefined || !flags.examples;
  if (!hasFolder && (flags.catalog ?? flags.config) !== undefined)
    throw misuse(
      '--catalog and --config need a folder of templates. Name one, or leave out --examples.',
    );
  const folder = hasFolder ? await openFolder(path ?? '.', flags) : undefined;
  const token = randomBytes(24).toString('base64url');
  const server = createServer(handleRequests({ page: await readPage(hasFolder), folder, token }));
  const origin = await listen(server, flags.port);
  // A save is synchronous, so none is under way when this runs.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => process.exit());

  // A browser sends no fragment to any server.
  const address = hasFolder ? `${origin}/#token=${token}` : `${origin}/`;
  process.stdout.write(`${address}\n`);
  process.stderr.write('The playground is running at that address. Press Ctrl-C to stop it.\n');
  if (flags.open) await openBrowser(address);
}

async function openBrowser(address: string): Promise<void> {
  const advise = (): void => {
    process.stderr.write('No browser could be started. Open the address in one yourself.\n');
  };
  try {
    const launcher = await (await importModule<typeof import('open')>('open')).default(address);
    launcher.once('error', advise).once('exit', (code) => code && advise());
  } catch {
    advise();
  }
}
