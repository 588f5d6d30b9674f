import type { DataFile } from './Work.js';

export function isSameData({ name, content }: DataFile, other: DataFile): boolean {
  if (name !== other.name || content.length !== other.content.length) return false;
  if (content === other.content) return true;
  return typeof content !== 'string' && content.every((byte, at) => byte === other.content[at]);
}
