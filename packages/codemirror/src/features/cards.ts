import type { EditorState, Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Hover } from '@liquid-pipette/core/internal-editor';

type Child = Node | string | undefined;

/** Text stays text, whoever wrote it. */
function element(tag: string, part: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (part) made.className = `cm-liquid-${part}`;
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

function notes({ about, warning }: Pick<Hover, 'about' | 'warning'>): Child[] {
  return [about && element('div', '', about), warning && element('div', 'card-warning', warning)];
}

function list(label: string, lines: readonly string[]): Child {
  if (!lines.length) return undefined;
  const codes = lines.map((line) => element('code', '', line));
  return element('div', 'card-lines', element('span', 'card-label', label), ...codes);
}

export function completionCard(completion: Pick<Hover, 'about' | 'warning'>): HTMLElement {
  return element('div', 'card', ...notes(completion));
}

export function hoverCard(hover: Hover & { isSample: boolean }, state: EditorState): HTMLElement {
  const { title, type, paths, values, isSample } = hover;
  const label = (isSample ? 'Sample value' : 'Value') + (values.length > 1 ? 's' : '');
  return element(
    'div',
    'card',
    element(
      'div',
      'card-title',
      element('code', '', title),
      ' ',
      type && element('span', 'card-label', type),
    ),
    ...notes({ ...hover, about: hover.about === type ? undefined : hover.about }),
    list(
      state.phrase('Stands for'),
      paths.filter((path) => path !== title),
    ),
    list(state.phrase(label), values),
  );
}

export const cardTheme: Extension = EditorView.baseTheme({
  '.cm-liquid-card': { display: 'grid', gap: '6px', overflowWrap: 'anywhere' },
  '.cm-liquid-card > *': { maxWidth: '30em' },
  '.cm-tooltip-hover .cm-liquid-card': { padding: '8px 12px' },
  '.cm-liquid-card-title code': { marginRight: '4px', fontWeight: 650 },
  '.cm-liquid-card-label': { fontSize: '0.85em', opacity: 0.8 },
  '.cm-liquid-card-lines': { display: 'grid', '& code': { whiteSpace: 'pre-wrap' } },
  '.cm-liquid-card-warning': { paddingLeft: '8px', borderLeft: '3px solid #c27c00' },
});
