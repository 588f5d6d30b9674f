import './Fetched.css';
import type { Location } from '@liquid-pipette/core';
import type { FetchedNode } from '@liquid-pipette/workspace/internal';
import type { VNode } from 'preact';
import { Notes, type Note } from './Notes.js';
import { PlaceLink } from './PlaceLink.js';
import { shownResult } from './shownResult.js';

const MAX_LINES = 8;
const EXTENTS: Record<string, string> = {
  whole: 'all of it',
  keys: 'its names',
  anything: 'any part of it',
};
const WILDCARDS: Record<string, string> = { '[*]': 'each item', '*': 'any name' };

/** The tree of the data that the template needs. */
export function Fetched(): VNode {
  const { parsed, latest, errors } = shownResult.value;
  const { tree = [], gaps = [] } = parsed?.fetched ?? {};
  const isStale = parsed !== latest || !parsed;
  const notes = gaps.map((gap): Note => ({ ...gap, severity: 'warning' }));
  return (
    <>
      <div
        class={`fetched ${isStale ? 'is-stale' : ''}`}
        tabIndex={0}
        role="group"
        aria-label="Fetched data"
      >
        <p class="muted">{introduction(!!parsed, isStale, tree.length)}</p>
        <Branches nodes={tree} file={isStale ? undefined : parsed.file} />
      </div>
      <Notes label="What cannot be known" notes={isStale ? errors : notes} file={latest?.file} />
    </>
  );
}

function introduction(isKnown: boolean, isStale: boolean, roots: number): string {
  if (!isKnown) return 'What the template needs is shown once it can be read.';
  if (isStale) return 'This is what the template needed when it last worked.';
  if (!roots) return 'The template reads no data.';
  return 'Pipette fetches only this data. The numbers are the lines that need it.';
}

/** @param file Without it, the lines are out of date and are left out. */
function Branches({ nodes, file }: { nodes: FetchedNode[]; file?: string }): VNode | null {
  if (!nodes.length) return null;
  return (
    <ul>
      {nodes.map(({ label, extent, bound, isRecursive, locations, children }) => {
        const lines = file === undefined ? [] : oneForEachLine(locations);
        // The items of a loop's list stand below it, and say all.
        const isLooped = extent === 'keys' && children.some((child) => child.label === '[*]');
        const remarks = [
          extent && !isLooped && EXTENTS[extent],
          bound,
          isRecursive && 'at every depth',
        ];
        const wildcard = Object.hasOwn(WILDCARDS, label) && WILDCARDS[label];
        return (
          <li key={label}>
            <div class="fetched-row">
              {wildcard ? (
                <em>{wildcard}</em>
              ) : (
                <code>{label.replace(/^\['([^\\]*)'\]$/, '$1')}</code>
              )}
              {remarks.map((remark) => remark && <span class="badge">{remark}</span>)}
              {lines.slice(0, MAX_LINES).map((location) => (
                <PlaceLink location={location} file={file} isBrief />
              ))}
              {lines.length > MAX_LINES && (
                <span class="muted">and {lines.length - MAX_LINES} more</span>
              )}
            </div>
            <Branches nodes={children} file={file} />
          </li>
        );
      })}
    </ul>
  );
}

function oneForEachLine(locations: Location[]): Location[] {
  const byLine = new Map(locations.map((one) => [`${one.line} ${one.file}`, one]));
  return [...byLine.values()].sort((a, b) => a.line - b.line);
}
