import {
  CodeLens,
  DocumentLink,
  Range,
  ThemeColor,
  Uri,
  type CodeLensProvider,
  type DocumentLinkProvider,
  type FileDecorationProvider,
} from 'vscode';
import type { Preview } from './Preview.js';
import type { Previews } from './Previews.js';

/** The row of buttons above a preview. */
export function buttons(previews: Previews): CodeLensProvider {
  return {
    onDidChangeCodeLenses: (listener) => previews.onDidChange(() => listener()),
    provideCodeLenses({ uri }) {
      const preview = previews.at(uri);
      return (preview ? buttonsOf(preview) : []).map(
        ([title, command]) =>
          new CodeLens(new Range(0, 0, 0, 0), { title, command, arguments: [uri] }),
      );
    },
  };
}

function buttonsOf({ view, result, page }: Preview): [title: string, command: string][] {
  const row: [string, string][] = [];
  if (page?.output !== undefined) row.push(['$(copy)\u00a0Copy output', 'pipette.copyOutput']);
  if (result?.data?.titles)
    row.push(['$(list-selection)\u00a0Choose title', 'pipette.chooseTitle']);
  if (view === 'hosted') row.push(['$(open-preview)\u00a0Full output', 'pipette.showOutput']);
  else if (result?.hosted) row.push(['$(cloud)\u00a0Hosted output', 'pipette.showHostedOutput']);
  return row;
}

/** Links from the problems to their places. */
export function problemLinks(previews: Previews): DocumentLinkProvider {
  return {
    provideDocumentLinks: ({ uri }) =>
      previews.at(uri)?.page?.notes.flatMap(({ text, link }, line) => {
        if (!link) return [];
        const range = new Range(line, text.length - link.label.length, line, text.length);
        const query = encodeURIComponent(JSON.stringify([link.place]));
        const target = Uri.from({ scheme: 'command', path: 'pipette.revealProblem', query });
        return { ...new DocumentLink(range, target), tooltip: 'Go to this place' };
      }),
  };
}

/** The tab stays in sight when the notes have scrolled away. */
export function tabColours(previews: Previews): FileDecorationProvider {
  return {
    onDidChangeFileDecorations: previews.onDidChange,
    provideFileDecoration(uri) {
      const notes = previews.at(uri)?.page?.notes ?? [];
      const worst = notes.find(({ tone }) => tone !== 'plain');
      if (!worst) return undefined;
      const color = new ThemeColor(`list.${worst.tone}Foreground`);
      return { badge: '!', color, tooltip: worst.text };
    },
  };
}
