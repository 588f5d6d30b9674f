import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { Notice } from '../ui/Notice.js';
import { searchPaths } from './searchPaths.js';

interface Props {
  label: string;
  paths: readonly string[];
  current?: string;
  /** The one to start on. Default: `current`. */
  start?: string;
  /** Templates that cannot be opened, since they are named like files of secrets. */
  withheld?: readonly string[];
  unsaved: ReadonlyMap<string, unknown>;
  /** Gets no path if the user backs out. */
  onClose(chosen?: string): void;
}

const ROW_PX = 32;
/** Only these are in the page, however long the list is. */
const ROWS_DRAWN = 40;
const ROWS_ABOVE = 10;
const MAX_WITHHELD = 5;
const STEPS: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
};

export function FilePicker(props: Props): VNode {
  const { label, paths, current, start = current, withheld = [], unsaved, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState('');
  // A path and not a place, so that it stays put when files come and go.
  const [activePath, setActivePath] = useState(start);
  const [topRow, setTopRow] = useState(0);
  const matches = useMemo(() => searchPaths(paths, query), [paths, query]);
  const active = Math.max(0, matches.indexOf(activePath ?? ''));

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => {
    const box = list.current;
    if (!box) return;
    const top = active * ROW_PX;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + ROW_PX - box.clientHeight));
  }, [active, query]);

  function close(chosen?: string): void {
    dialog.current?.close();
    onClose(chosen);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const step = STEPS[event.key];
    if (step) setActivePath(matches[Math.max(0, Math.min(matches.length - 1, active + step))]);
    else if (event.key === 'Enter' && matches.length) close(matches[active]);
    else return;
    event.preventDefault();
  }

  const first = Math.max(0, Math.min(topRow - ROWS_ABOVE, matches.length - ROWS_DRAWN));
  const inView = matches.slice(first, first + ROWS_DRAWN).map((_, at) => first + at);
  // A screen reader needs the active row, wherever the list is scrolled to.
  const rows = matches.length ? [...new Set([...inView, active])].sort((a, b) => a - b) : [];
  const total = `${paths.length.toLocaleString('en')} ${paths.length === 1 ? 'template' : 'templates'}`;
  return (
    <dialog
      ref={dialog}
      class="popup picker"
      aria-label={label}
      onCancel={() => close()}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div class="picker-search">
        <input
          type="text"
          role="combobox"
          aria-label="Search the templates"
          aria-expanded={matches.length > 0}
          aria-controls="picker-list"
          aria-autocomplete="list"
          aria-activedescendant={matches.length ? `picker-${active}` : undefined}
          placeholder="Search by name or folder"
          autocomplete="off"
          spellcheck={false}
          value={query}
          onInput={({ currentTarget }) => {
            setQuery(currentTarget.value);
            setActivePath(undefined);
          }}
          onKeyDown={onKeyDown}
        />
        <Button variant="quiet" icon="close" label="Close" onClick={() => close()} />
      </div>
      <div
        ref={list}
        id="picker-list"
        class="picker-list"
        role="listbox"
        aria-label="Templates"
        tabIndex={-1}
        hidden={!matches.length}
        style={{
          height: `${matches.length * ROW_PX}px`,
          '--rows': matches.length,
          '--row': `${ROW_PX}px`,
        }}
        onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_PX))}
      >
        {rows.map((row) => {
          const path = matches[row] ?? '';
          const slash = path.lastIndexOf('/');
          return (
            <div
              key={path}
              id={`picker-${row}`}
              class="picker-row"
              role="option"
              title={path}
              aria-selected={row === active}
              aria-setsize={matches.length}
              aria-posinset={row + 1}
              style={{ top: `${row * ROW_PX}px` }}
              onClick={() => close(path)}
            >
              <Icon name={path === current ? 'check' : 'file'} />
              <span class="picker-name">{path.slice(slash + 1)}</span>{' '}
              <span class="picker-folder">{path.slice(0, Math.max(0, slash))}</span>{' '}
              {unsaved.has(path) && <span class="badge tone-warning">Unsaved</span>}
            </div>
          );
        })}
      </div>
      <Withheld paths={searchPaths(withheld, query)} />
      <p class="picker-count" role="status">
        {query.trim() ? `${matches.length.toLocaleString('en')} of ${total}` : total}
        <span aria-hidden="true">↑ ↓ to move, Enter to open</span>
      </p>
    </dialog>
  );
}

function Withheld({ paths }: { paths: readonly string[] }): VNode | null {
  if (!paths.length) return null;
  const more = paths.length - MAX_WITHHELD;
  return (
    <Notice tone="info">
      Not listed, since the name is that of a file of secrets:{' '}
      {paths.slice(0, MAX_WITHHELD).join(', ')}
      {more > 0 && ` and ${more} more`}. To open one, end its name in <code>.liquid</code>.
    </Notice>
  );
}
