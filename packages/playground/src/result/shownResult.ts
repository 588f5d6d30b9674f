import type { Diagnostic } from '@liquid-pipette/core';
import { computed } from '@preact/signals';
import { data, opened, swapped, text } from '../state/signals.js';
import type { PreviewView } from '../worker/previewView.js';
import { query, type Answer } from '../worker/query.js';

export interface ShownResult {
  /** The last preview that had an output. */
  good?: PreviewView;
  /** The last preview of a template that could be parsed. */
  parsed?: PreviewView;
  /** The last sample that was made. */
  sample?: string;
  /** The preview of the template as it is now, unless its data could not be read. */
  latest?: PreviewView;
  /** Why there is no output, or why it must not be delivered. */
  errors: readonly Diagnostic[];
  /** `good` is of an earlier template or earlier data. */
  isStale: boolean;
  /** The template that the latest preview is of. Offsets are good only for this text. */
  text?: string;
}

const answer = query('preview');
let before: { result: ShownResult; count: number; answer?: Answer<PreviewView> } | undefined;

function withAnswer(earlier: ShownResult | undefined, now: Answer<PreviewView>): ShownResult {
  const latest = now.ok ? now.value : undefined;
  return {
    latest,
    good: latest?.output ? latest : earlier?.good,
    parsed: latest?.fetched ? latest : earlier?.parsed,
    sample: latest?.sample ?? earlier?.sample,
    errors: now.ok ? now.value.errors : now.diagnostics,
    isStale: !latest?.output,
    text: now.state.text,
  };
}

/** The worker's latest answer, with what stays on the screen while the template is broken. */
export const shownResult = computed((): ShownResult => {
  const [now, count] = [answer.value, opened.value + swapped.value];
  if (!now) return { errors: [], isStale: true };
  if (before?.answer === now) return before.result;
  // Another template's output says nothing about this one.
  const result = withAnswer(before?.count === count ? before.result : undefined, now);
  before = { result, count, answer: now };
  return result;
});

/** The worker has yet to answer for the present template and data. */
export const isWorking = computed(() => {
  const asked = answer.value?.state;
  return !!asked && (asked.text !== text.value || asked.data !== data.value);
});
