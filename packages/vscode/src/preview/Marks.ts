import {
  MarkdownString,
  OverviewRulerLane,
  Range,
  ThemeColor,
  window,
  type DecorationOptions,
  type DecorationRenderOptions,
  type Disposable,
  type TextEditor,
} from 'vscode';
import { locator } from './layout.js';
import type { Page, Tone } from './page.js';

const MAX_EXPECTED = 500;

const colour = (name: string): ThemeColor => new ThemeColor(name);
const inRuler = {
  overviewRulerColor: colour('editorOverviewRuler.warningForeground'),
  overviewRulerLane: OverviewRulerLane.Right,
};
const banner = (kind: string): DecorationRenderOptions => ({
  isWholeLine: true,
  backgroundColor: colour(`inputValidation.${kind}Background`),
});

/** The colours of a preview: its notes, an output that is out of date, and hosted differences. */
export class Marks implements Disposable {
  readonly #types = {
    error: window.createTextEditorDecorationType(banner('error')),
    warning: window.createTextEditorDecorationType(banner('warning')),
    plain: window.createTextEditorDecorationType({ color: colour('descriptionForeground') }),
    verdict: window.createTextEditorDecorationType({ fontWeight: 'bold' }),
    faint: window.createTextEditorDecorationType({ opacity: '0.4' }),
    different: window.createTextEditorDecorationType({
      ...inRuler,
      backgroundColor: colour('inputValidation.warningBackground'),
      outline: '1px solid',
      outlineColor: colour('editorWarning.foreground'),
    }),
    aroundBlank: window.createTextEditorDecorationType({}),
    blank: window.createTextEditorDecorationType({
      ...inRuler,
      after: {
        contentText: '\u00a0blank\u00a0',
        fontStyle: 'italic',
        color: colour('editor.foreground'),
        backgroundColor: colour('inputValidation.warningBackground'),
        border: '1px dashed',
        borderColor: colour('editorWarning.foreground'),
      },
    }),
  };

  draw(editor: TextEditor, page: Page): void {
    const { document } = editor;
    const types = this.#types;
    const linesOf = (tone: Tone): Range[] =>
      page.notes.flatMap((note, line) => (note.tone === tone ? document.lineAt(line).range : []));
    for (const tone of ['error', 'warning', 'plain'] as const)
      editor.setDecorations(types[tone], linesOf(tone));
    editor.setDecorations(types.verdict, [document.lineAt(0).range]);

    const rule = document.lineAt(page.notes.length).range;
    const end = page.isStale ? document.lineAt(document.lineCount - 1).range.end : rule.end;
    editor.setDecorations(types.faint, [rule.with({ end })]);

    const differences = differencesOf(page);
    const isBlank = ({ range }: DecorationOptions): boolean => range.isEmpty;
    const blanks = differences.filter(isBlank);
    editor.setDecorations(
      types.blank,
      blanks.map(({ range }) => range),
    );
    // The pointer cannot rest on an empty range, so the characters on either side carry the hover.
    editor.setDecorations(types.aroundBlank, blanks.map(widened));
    editor.setDecorations(
      types.different,
      differences.filter((one) => !isBlank(one)),
    );
  }

  dispose(): void {
    for (const type of Object.values(this.#types)) type.dispose();
  }
}

function differencesOf(page: Page): DecorationOptions[] {
  if (!page.differences.length) return [];
  const locate = locator(page);
  return page.differences.map(({ start, end, expected, message }) => {
    const shown = expected.length > MAX_EXPECTED ? `${expected.slice(0, MAX_EXPECTED)}…` : expected;
    const full = shown
      ? `With all of the data, this is:${asCode(shown)}`
      : 'With all of the data, nothing is printed here.';
    return {
      range: new Range(...locate(start), ...locate(end)),
      hoverMessage: new MarkdownString(`${asText(message)}\n\n${full}`),
    };
  });
}

function widened({ range: { start }, hoverMessage }: DecorationOptions): DecorationOptions {
  const before = start.with({ character: Math.max(start.character - 1, 0) });
  return { range: new Range(before, start.translate(0, 1)), hoverMessage };
}

/** VS Code's own `appendText` makes every space one that does not wrap. */
function asText(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** An indented block has no fence that the data could close. */
function asCode(text: string): string {
  return `\n\n    ${text.replace(/\r\n?|\n/g, '\n    ')}`;
}
