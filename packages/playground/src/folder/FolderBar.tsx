import './folder.css';
import type { VNode } from 'preact';
import { servedFolder } from './openFolder.js';

/** Stands between the header and the panes. */
export function FolderBar(): VNode | null {
  const View = servedFolder.value?.View;
  return View ? <View /> : null;
}
