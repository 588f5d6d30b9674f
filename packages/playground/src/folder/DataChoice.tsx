import type { VNode } from 'preact';
import type { Folder } from './Folder.js';
import { OWN, SAMPLE } from './FolderData.js';

export function DataChoice({ folder }: { folder: Folder }): VNode | null {
  const choice = folder.data.current.value;
  if (!choice?.offered.length) return null;
  return (
    <label class="field folder-data">
      Preview with
      <select
        value={choice.chosen}
        onChange={({ currentTarget }) => void folder.chooseData(currentTarget.value)}
      >
        {folder.data.hasOwn.value && <option value={OWN}>Your own data</option>}
        <option value={SAMPLE}>Sample data</option>
        {choice.offered.map((path) => (
          <option key={path} value={path}>
            {path}
          </option>
        ))}
      </select>
    </label>
  );
}
