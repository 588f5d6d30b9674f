import { serve } from '@liquid-pipette/language-server';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver/node';
import { disk } from '../files/disk.js';
import { stampOf } from '../files/stampOf.js';

export function lsp(): void {
  if (process.stdin.isTTY) {
    process.stderr.write(
      'This is a language server, for an editor to start. It is waiting on standard input: press Ctrl-C to stop it.\n',
    );
  }
  serve(createConnection(process.stdin, process.stdout), {
    disk: { files: disk, stampOf: (path) => stampOf(path).id, namesIn },
    rulesUri: pathToFileURL(join(__dirname, 'rules')).href,
    version: PIPETTE_VERSION,
  });
}

/** Only a search for references needs the code that lists files. */
async function namesIn(folder: string): Promise<string[]> {
  return (await import('../files/findTemplates.js')).namesIn(folder);
}
