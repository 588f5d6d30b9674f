import './folder.css';
import type { VNode } from 'preact';
import { folderView } from './openFolder.js';

/** Stands between the header and the panes. */
export function FolderBar(): VNode | null {
  const View = folderView.value;
  return View ? <View /> : null;
}
