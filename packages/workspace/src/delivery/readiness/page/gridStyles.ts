/** A report and the playground both define the colours. */
export const GRID_STYLES = `
.grid { display: flex; flex: 1; flex-direction: column; min-height: 0; font-size: 0.8125rem; }
.grid-bar { display: flex; flex-wrap: wrap; gap: 6px; padding: 6px 14px; }
.grid-bar :is(input, select, button) {
  height: 28px; min-width: 0; max-width: 13rem; padding: 0 8px; font: inherit; color: var(--text);
  background: var(--surface); border: 1px solid var(--border-strong); border-radius: 6px;
}
.grid-bar input { width: 9rem; }
.grid-bar button:disabled { color: var(--text-muted); border-color: var(--border); }
.grid-pager { display: flex; align-items: center; gap: 6px; margin-left: auto; }
.grid-count { color: var(--text-muted); white-space: nowrap; }
.grid-scroller { flex: 1; min-height: 0; overflow: auto; border-top: 1px solid var(--border); outline-offset: -2px; }
.grid table { min-width: 100%; border-spacing: 0; }
.grid :is(th, td) {
  max-width: 16rem; padding: 3px 10px; overflow: hidden; text-align: left; text-overflow: ellipsis;
  white-space: nowrap; border-bottom: 1px solid var(--border);
}
.grid small { color: var(--text-muted); font-size: 0.75rem; font-weight: normal; }
.grid thead { position: sticky; top: 0; z-index: 2; }
.grid thead th { vertical-align: bottom; background: var(--surface-muted); }
.grid thead small { display: block; }
.grid thead th:first-child { text-transform: capitalize; }
.grid th:first-child { position: sticky; left: 0; z-index: 1; max-width: min(20rem, 40vw); padding-left: 14px; border-right: 1px solid var(--border); }
.grid tbody th { background: var(--surface); }
.grid tbody th button {
  display: block; max-width: 100%; padding: 0; overflow: hidden; font: inherit; font-weight: 600; text-overflow: ellipsis;
  color: var(--accent); background: none; border: 0; cursor: pointer;
}
.grid tbody tr:not(.grid-details) { cursor: pointer; }
.grid tbody tr:not(.grid-details):hover > :not(.grid-blocked, .grid-warned) { background: var(--hover); }
.grid-state { padding: 1px 8px; font-size: 0.75rem; font-weight: 600; border-radius: 99px; }
.grid-fine { color: var(--text-muted); }
.grid-ready { color: var(--success); background: var(--success-soft); }
.grid-warned { color: var(--warning); background: var(--warning-soft); }
.grid-blocked { color: var(--error); background: var(--error-soft); }
.grid .grid-details td { overflow: visible; white-space: normal; background: var(--surface-muted); }
.grid-details ul { position: sticky; left: 14px; width: min(60rem, 80vw); margin: 4px 0; padding-left: 18px; overflow-wrap: anywhere; }
`;
