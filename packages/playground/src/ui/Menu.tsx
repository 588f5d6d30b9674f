import './Menu.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './Icon.js';

export interface MenuGroup {
  name: string;
  items: readonly { name: string; about: string; choose(): void }[];
}

interface Props {
  label: string;
  groups: readonly MenuGroup[];
  isDisabled?: boolean;
}

export function Menu({ label, groups, isDisabled }: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const root = useRef<HTMLDivElement>(null);
  const items = (): HTMLElement[] => [
    ...(root.current?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? []),
  ];
  useLayoutEffect(() => items()[0]?.focus(), [isOpen]);

  function close(): void {
    button.current?.focus();
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') return close();
    const all = items();
    const at = all.indexOf(event.target as HTMLElement);
    const targets: Record<string, number> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    if (isOpen) all.at(target % all.length)?.focus();
    else setOpen(true);
  }

  return (
    <div
      class="menu"
      ref={root}
      onKeyDown={onKeyDown}
      // Safari gives a clicked button no focus, which would close the menu before the click.
      onMouseDown={(event) => isOpen && event.preventDefault()}
      onFocusOut={({ relatedTarget }) =>
        root.current?.contains(relatedTarget as Node) || setOpen(false)
      }
    >
      <button
        type="button"
        class="button"
        ref={button}
        disabled={isDisabled}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => (isOpen ? close() : setOpen(true))}
      >
        {label}
        <Icon name="down" />
      </button>
      {isOpen && (
        <div class="menu-list" role="menu" aria-label={label}>
          {groups.map(({ name, items }) => (
            <div key={name} role="group" aria-label={name}>
              <div class="menu-heading" aria-hidden="true">
                {name}
              </div>
              {items.map(({ name, about, choose }, at) => (
                <button
                  key={at}
                  type="button"
                  role="menuitem"
                  tabIndex={-1}
                  onClick={() => {
                    close();
                    choose();
                  }}
                >
                  <span>{name}</span> <small class="muted">{about}</small>
                </button>
              ))}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
