import { restoreLineEndings } from '@liquid-pipette/formats/internal';
import type { Work } from './Work.js';

/** The text with the line endings of its file, as the command would read it. */
export function exactText({ text, source }: Pick<Work, 'text' | 'source'>): string {
  return source?.text.includes('\r') ? restoreLineEndings(text, source.text) : text;
}
