import { attempt } from '../attempt.js';

export function unescapeUrl(text: string): string {
  // Where it fails, the "%" is part of the name.
  return attempt(() => decodeURIComponent(text)) ?? text;
}
