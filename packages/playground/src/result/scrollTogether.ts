import { ViewPlugin, type EditorView } from '@codemirror/view';

const views = new Set<EditorView>();

/** Only the user's own scrolling leads, or each view would follow the other without end. */
function lead({ scrollDOM: leader, hasFocus }: EditorView): void {
  const hovered = [...views].find(({ scrollDOM }) => scrollDOM.matches(':hover'));
  if (hovered ? hovered.scrollDOM !== leader : !hasFocus) return;
  const share = leader.scrollTop / Math.max(leader.scrollHeight - leader.clientHeight, 1);
  for (const { scrollDOM: other } of views)
    if (other !== leader) other.scrollTop = share * (other.scrollHeight - other.clientHeight);
}

/** Keeps the two outputs at the same place, so that they can be compared. */
export const scrollTogether = ViewPlugin.define(
  (view) => {
    views.add(view);
    return { destroy: () => void views.delete(view) };
  },
  { eventObservers: { scroll: (_event, view) => lead(view) } },
);
