import type { ReadonlySignal } from '@preact/signals';
import { structuredPatch } from 'diff';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const COMPARE_MS = 200;
const MAX_LINES = 400;
const SIDES: Record<string, { label: string; tone: string } | undefined> = {
  '-': { label: 'Disk', tone: 'tone-error' },
  '+': { label: 'Mine', tone: 'tone-success' },
};

interface Props {
  onDisk: string;
  mine: ReadonlySignal<string>;
}

/** The lines in which the editor's text and the file differ. They are worked out only when shown. */
export function Comparison(props: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="comparison" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Compare the two</summary>
      {isOpen && <Lines {...props} />}
    </details>
  );
}

function Lines({ onDisk, mine }: Props): VNode {
  const patch = structuredPatch('', '', onDisk, mine.value, '', '', {
    context: 1,
    timeout: COMPARE_MS,
  });
  const lines = patch?.hunks.flatMap((hunk) => [
    `@From line ${hunk.newStart}`,
    // The others only say that the last line has no line break.
    ...hunk.lines.filter((line) => !line.startsWith('\\')),
  ]);
  if (!lines || lines.length > MAX_LINES) return <p>They differ in too many lines to show here.</p>;
  return (
    <div class="comparison-lines" tabIndex={0} role="group" aria-label="Lines that differ">
      {lines.map((line) => {
        const side = SIDES[line.charAt(0)];
        return (
          <div class={line.startsWith('@') ? 'comparison-place' : side?.tone}>
            <b>{side?.label}</b>
            <code>{line.slice(1)}</code>
          </div>
        );
      })}
    </div>
  );
}
