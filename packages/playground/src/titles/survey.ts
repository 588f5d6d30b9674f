import type { Diagnostic } from '@liquid-pipette/core';
import { computed, effect, signal } from '@preact/signals';
import { data, fileName, files, format, inputs, kind, text } from '../state/signals.js';
import { call } from '../worker/call.js';
import type { Survey, SurveyPart } from '../worker/titleHandlers.js';

export interface Surveyed {
  /** The titles so far. It is absent unless the template is for Connect, and the data a catalog. */
  found?: SurveyPart;
  isDone: boolean;
  errors: readonly Diagnostic[];
}

/** Nobody wants the list for a half-typed tag. */
const PAUSE_MS = 400;
const DRAW_EVERY_MS = 300;

export const isStrict = signal(false);
export const leavesOutParents = signal(false);

/** A new object when anything changes that the list depends on. The chosen title is not among that. */
const asked = computed(() => ({
  of: [text, data, files, fileName, kind, format, inputs].map((one) => one.value),
  isStrict: isStrict.value,
  leavesOutParents: leavesOutParents.value,
}));
const latest = signal<(Surveyed & { asked: object }) | undefined>(undefined);
let surveys = 0;

export const surveyed = computed(
  () => latest.value && { ...latest.value, isStale: latest.value.asked !== asked.value },
);

/** Keeps `surveyed` up to date, until the function that it returns is called. */
export function followTitles(): () => void {
  let pauseMs = 0;
  return effect(() => {
    const now = asked.value;
    let isWanted = latest.peek()?.asked !== now || !latest.peek()?.isDone;
    const show = (result: Surveyed): void => void (latest.value = { ...result, asked: now });
    const survey = {
      id: ++surveys,
      isStrict: now.isStrict,
      leavesOutParents: now.leavesOutParents,
    };
    const timer = setTimeout(() => void gather(survey, () => isWanted, show), pauseMs);
    pauseMs = PAUSE_MS;
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  });
}

/** The worker takes a few titles at a time, so the editor's questions get their turns in between. */
async function gather(
  survey: Survey,
  isWanted: () => boolean,
  show: (result: Surveyed) => void,
): Promise<void> {
  const titles: SurveyPart['titles'] = [];
  let shownAt = 0;
  while (isWanted()) {
    const reply = await call('surveyTitles', { ...survey, isBegun: titles.length > 0 });
    if (!reply || !isWanted()) return;
    if (!reply.ok) return show({ isDone: true, errors: reply.diagnostics });
    const { value: part } = reply;
    titles.push(...(part?.titles ?? []));
    const isDone = titles.length >= (part?.total ?? 0);
    if (isDone || performance.now() - shownAt > DRAW_EVERY_MS) {
      show({ found: part && { ...part, titles: [...titles] }, isDone, errors: [] });
      shownAt = performance.now();
    }
    if (isDone) return;
  }
}
