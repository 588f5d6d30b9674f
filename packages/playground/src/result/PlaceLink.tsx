import type { Location } from '@liquid-pipette/core';
import type { VNode } from 'preact';
import { showInData } from '../data/dataPlace.js';
import { data, select } from '../state/signals.js';
import { baseName } from '../ui/baseName.js';

interface Props {
  location: Location;
  /** The template's own file. */
  file?: string;
  /** Only the number is shown. */
  isBrief?: boolean;
}

/** A line of the template or the data, to go to. A partial has no editor, so its line is only named. */
export function PlaceLink({ location, file, isBrief }: Props): VNode {
  const { line } = location;
  const isTemplate = location.file === file;
  if (isTemplate || location.file === data.value?.name) {
    const go = (): void => (isTemplate ? select(location, { focus: true }) : showInData(location));
    const label = isTemplate ? `Line ${line}` : `Data line ${line}`;
    return (
      <button type="button" class="place" aria-label={label} onClick={go}>
        {isBrief ? line : label}
      </button>
    );
  }
  return (
    <span class="place">
      {baseName(location.file ?? '')}, line {line}
    </span>
  );
}
