import './Notes.css';
import type { Location } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { messageOf } from '../findings/findings.js';
import { Icon } from '../ui/Icon.js';
import { PlaceLink } from './PlaceLink.js';

export interface Note {
  severity: 'error' | 'warning';
  message: string;
  location?: Location;
  /** Stands above the message. */
  heading?: ComponentChildren;
}

interface Props {
  label: string;
  notes: readonly Note[];
  /** The template's own file. */
  file?: string;
}

const MAX_LISTED = 50;

export function Notes({ label, notes, file }: Props): VNode | null {
  if (!notes.length) return null;
  return (
    <ul class="notes" aria-label={label} tabIndex={0}>
      {notes.slice(0, MAX_LISTED).map(({ severity, message, location, heading }, at) => (
        <li key={at} class={`tone-${severity}`}>
          <Icon name={severity} />
          <div class="note-text">
            <span class="visually-hidden">{severity}: </span>
            {heading && <div class="note-heading">{heading}</div>}
            <div class={heading ? 'muted' : undefined}>{messageOf({ message })}</div>
          </div>
          {location && <PlaceLink location={location} file={file} />}
        </li>
      ))}
      {notes.length > MAX_LISTED && (
        <li class="muted">And {plural(notes.length - MAX_LISTED, 'other')}.</li>
      )}
    </ul>
  );
}
