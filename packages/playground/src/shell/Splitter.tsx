import type { VNode } from 'preact';

const [MIN, MAX, STEP] = [25, 75, 5];

interface Props {
  /** The left column's share of the width, in percent. */
  share: number;
  onChange(share: number): void;
}

export function Splitter({ share, onChange }: Props): VNode {
  const move = (to: number): void => onChange(Math.min(MAX, Math.max(MIN, to)));
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Width of the template"
      aria-orientation="vertical"
      aria-valuemin={MIN}
      aria-valuemax={MAX}
      aria-valuenow={Math.round(share)}
      onKeyDown={({ key }) => {
        if (key === 'ArrowLeft') move(share - STEP);
        if (key === 'ArrowRight') move(share + STEP);
      }}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (currentTarget.hasPointerCapture(pointerId)) move((100 * clientX) / innerWidth);
      }}
    />
  );
}
