import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';

/** Is set once the folder mode has loaded, which it never does on the static site. */
export const folderView = signal<FunctionComponent | undefined>(undefined);

/**
 * Runs before the page is first drawn. If the command serves a folder, it sets `files` and opens a template.
 * @returns Whether it opened one. If not, the page opens a link, the stored work or the example.
 */
export async function openFolder(): Promise<boolean> {
  // The command adds this mark to the page.
  if (!document.querySelector('meta[name="pipette-folder"]')) return false;
  const { startFolder } = await import('./startFolder.js');
  const { view, hasOpened } = await startFolder();
  folderView.value = view;
  return hasOpened;
}
