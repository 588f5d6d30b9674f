import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';
import type { Draft } from '../keep/Draft.js';
import { fileName } from '../state/signals.js';

/** What the rest of the page needs of the folder mode. Without access, there is only a notice to view. */
export interface ServedFolder {
  View: FunctionComponent;
  open?(path: string): Promise<void>;
  /** @returns Whether the draft is the folder's to open. */
  openDraft?(draft: Draft): boolean;
}

/** Is set once the folder mode has loaded, which it never does on the static site. */
export const servedFolder = signal<ServedFolder | undefined>(undefined);

/**
 * Runs before the page is first drawn. If the command serves a folder, it sets `files` and opens a template.
 * @returns Whether it opened one. If not, the page opens a link, a draft or the example.
 */
export async function openFolder(): Promise<boolean> {
  // The command adds this mark to the page.
  if (!document.querySelector('meta[name="pipette-folder"]')) return false;
  const { startFolder } = await import('./startFolder.js');
  servedFolder.value = await startFolder();
  return fileName.value !== undefined;
}
