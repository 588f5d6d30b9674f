import { hover as describe, type Hover as Described } from '@liquid-pipette/workspace/editor';
import { MarkupKind, type Hover, type HoverParams } from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';
import { inputOf } from './dataOf.js';

interface Writer {
  code(text: string): string;
  prose(text: string): string;
}

/** Names, descriptions and values are the user's, and must not become links, images or markup. */
const MARKDOWN: Writer = {
  code(text) {
    const longest = Math.max(2, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
    const fence = '`'.repeat(longest + 1);
    return `${fence}text\n${text}\n${fence}`;
  },
  prose: (text) => text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>&#~|!]|:(?=\/\/)|^[-+=]/g, '\\$&'),
};
const PLAIN: Writer = { code: (text) => text, prose: (text) => text };

export async function hover(
  opened: Opened,
  { position }: HoverParams,
  kind: MarkupKind,
): Promise<Hover | undefined> {
  const { snapshot, file } = opened;
  const found =
    file.template &&
    (await describe(file.template, snapshot.offsetAt(position), await inputOf(opened)));
  if (!found) return undefined;
  const value = write(found, kind === MarkupKind.Markdown ? MARKDOWN : PLAIN);
  return { range: snapshot.rangeOf(found), contents: { kind, value } };
}

function write(
  { title, type, about, warning, paths, values }: Described,
  { code, prose }: Writer,
): string {
  const parts = [code(type ? `${title}: ${type}` : title)];
  if (about) parts.push(prose(about));
  if (warning) parts.push(prose(warning));
  if (paths.length) parts.push('It stands for', code(paths.join('\n')));
  if (values.length)
    parts.push(
      values.length > 1 ? 'Values in your data' : 'Value in your data',
      code(values.join('\n')),
    );
  return parts.join('\n\n');
}
