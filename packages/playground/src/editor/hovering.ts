import { Prec, type Extension } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
} from '@codemirror/view';
import { call } from '../worker/call.js';
import { hoverCard } from './cards.js';

const tooltip = hoverTooltip(
  async (view, offset) => {
    const { doc } = view.state;
    const reply = await call('hover', offset);
    if (!reply?.ok || view.state.doc !== doc) return null;
    const { found, isSample } = reply.value;
    if (!found) return null;
    const dom = hoverCard(found, isSample);
    const announce = (): void => view.dispatch({ effects: EditorView.announce.of(dom.innerText) });
    return {
      pos: found.start,
      end: found.end,
      create: () => ({ dom, mount: () => queueMicrotask(announce) }),
    };
  },
  { hideOnChange: true },
);

function showAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  activateHover(view, head, 1, { until: ({ docChanged, selection }) => docChanged || !!selection });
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
