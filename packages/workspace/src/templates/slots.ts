import type { Step } from '@liquid-pipette/core';

/** What a key stands for in Connect's model, in the words of its shape. */
export type Slot = 'attribute' | 'locale' | 'tag' | 'track tag' | 'field';

/** That of the step at an index. */
export function slotAt(steps: readonly Step[], at: number): Slot {
  const above = steps[at - 1];
  if (steps[at - 2] === 'attributes') return 'attribute';
  if (above === 'attributes') return 'locale';
  if (above === 'audioTracks' || above === 'timedTextTracks') return 'track tag';
  return above === 'tags' ? 'tag' : 'field';
}
