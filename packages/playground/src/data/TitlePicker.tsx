import './TitlePicker.css';
import { plural } from '@liquid-pipette/core/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { dismiss } from '../state/notices.js';
import { title } from '../state/signals.js';
import { Icon } from '../ui/Icon.js';
import type { TitleEntry } from '../worker/previewTitles.js';
import { onlyMatch, searchTitles } from './searchTitles.js';

interface Props {
  titles: readonly TitleEntry[];
  defaultTitle?: string;
}

const MAX_LISTED = 50;
const LIST_WIDTH = 340;
const LIST_HEIGHT = 300;
const MARGIN = 8;

/** A box that searches a catalog's titles as the user types, and lists only the first few. */
export function TitlePicker({ titles, defaultTitle }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  /** The list is open while there is one. */
  const [search, setSearch] = useState<string | undefined>(undefined);
  const [active, setActive] = useState(0);
  const isOpen = search !== undefined;
  const wanted = title.value;
  const chosen = useMemo(
    () => titles.find(({ id }) => id === wanted) ?? titles.find(({ id }) => id === defaultTitle),
    [titles, wanted, defaultTitle],
  );
  const found = useMemo(() => searchTitles(titles, search ?? ''), [titles, search]);
  // The window follows the active title, so the arrow keys reach every one.
  const first = Math.floor(active / MAX_LISTED) * MAX_LISTED;
  const listed = found.slice(first, first + MAX_LISTED);

  useLayoutEffect(() => {
    if (isOpen) document.getElementById(`title-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active, isOpen]);

  function open(): void {
    setSearch('');
    setActive(chosen ? titles.indexOf(chosen) : 0);
  }

  function choose(entry: TitleEntry | undefined): void {
    if (!entry) return;
    title.value = entry.id;
    dismiss('title');
    setSearch(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && isOpen) setActive(Math.max(Math.min(active + step, found.length - 1), 0));
    else if (step) open();
    else if (isOpen && event.key === 'Enter') choose(found[active]);
    else if (isOpen && event.key === 'Escape') setSearch(undefined);
    else {
      // Tab goes on to the next control, and takes along a title that leaves no doubt.
      if (search && event.key === 'Tab') choose(active ? found[active] : onlyMatch(found, search));
      // Typing starts a search, wherever the cursor stands in the chosen name.
      if (!isOpen && event.key.length === 1) input.current?.select();
      return;
    }
    event.preventDefault();
  }

  return (
    <div class="field title-picker">
      <label for="title-search">Title</label>
      <input
        ref={input}
        id="title-search"
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={isOpen ? 'title-list' : undefined}
        aria-activedescendant={isOpen && found[active] ? `title-${active}` : undefined}
        placeholder="Search by name or id"
        value={search ?? chosen?.name ?? ''}
        onClick={() => isOpen || open()}
        onBlur={() => setSearch(undefined)}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget }) => {
          setSearch(currentTarget.value);
          setActive(0);
        }}
      />
      <Icon name="down" />
      {isOpen && (
        <div
          class="popup title-popup"
          style={placeBy(input.current)}
          onMouseDown={(event) => event.preventDefault()}
        >
          <ul id="title-list" role="listbox" aria-label="Titles">
            {listed.map((entry, at) => (
              <li
                key={entry.id}
                id={`title-${first + at}`}
                role="option"
                aria-selected={first + at === active}
                onClick={() => choose(entry)}
              >
                <span>{entry.name}</span> <span class="muted">{entry.detail}</span>
              </li>
            ))}
          </ul>
          <p role="status">{describeCount(listed.length, found.length)}</p>
        </div>
      )}
    </div>
  );
}

function describeCount(listed: number, found: number): string {
  if (!found) return 'No title has that name or id.';
  if (listed === found) return plural(found, 'title');
  return `${listed} of ${found.toLocaleString('en')} titles. Type to find the others.`;
}

/** The list is fixed to the window, since its pane would cut it off. It opens where there is more room. */
function placeBy(input: HTMLElement | null): Record<string, string> {
  const { left, top, bottom } = input?.getBoundingClientRect() ?? new DOMRect();
  const width = Math.min(LIST_WIDTH, innerWidth - 2 * MARGIN);
  const isBelow = innerHeight - bottom > Math.min(LIST_HEIGHT, top);
  const room = (isBelow ? innerHeight - bottom : top) - MARGIN;
  return {
    width: `${width}px`,
    maxHeight: `${Math.min(LIST_HEIGHT, room)}px`,
    left: `${Math.min(left, innerWidth - width - MARGIN)}px`,
    ...(isBelow ? { top: `${bottom}px` } : { bottom: `${innerHeight - top}px` }),
  };
}
