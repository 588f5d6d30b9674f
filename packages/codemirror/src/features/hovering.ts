import { Prec, type Extension } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type Tooltip,
} from '@codemirror/view';
import { hoverCard } from './cards.js';
import { currentService } from './currentService.js';

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const { state } = view;
  const found = await state
    .facet(currentService)
    .hover(state.doc.toString(), offset)
    // The findings say what is wrong.
    .catch(() => undefined);
  if (!found || view.state.doc !== state.doc) return null;
  const dom = hoverCard(found, state);
  const announce = (): void => view.dispatch({ effects: EditorView.announce.of(dom.innerText) });
  return {
    pos: found.start,
    end: found.end,
    create: () => ({ dom, mount: () => queueMicrotask(announce) }),
  };
}

/** Set only while a key shows it. CodeMirror drops one that is awaited if anything happens meanwhile. */
let atCursor: Tooltip | null | undefined;

const tooltip = hoverTooltip(
  (view, offset) => (atCursor === undefined ? tooltipAt(view, offset) : atCursor),
  { hideOnChange: true },
);

function showAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  void tooltipAt(view, head).then((found) => {
    if (view.state.selection.main.head !== head) return;
    atCursor = found;
    activateHover(view, head, 1, {
      until: ({ docChanged, selection }) => docChanged || !!selection,
    });
    atCursor = undefined;
  });
  return true;
}

function hide(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export const hovering: Extension = [
  tooltip,
  Prec.high(
    keymap.of([
      { key: 'Mod-i', run: showAtCursor },
      { key: 'Escape', run: hide },
    ]),
  ),
];
