import type { Token } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';

/** Lengths are in characters. */
export interface Limits {
  /** Of a template, and of each partial. */
  templateLength: number;
  /** Tags inside tags, in one file. */
  nesting: number;
  /** Partials inside partials. */
  partialDepth: number;
  renderMs: number;
  /** Of the output, and of each capture. */
  outputLength: number;
  /** Of a text that a filter makes, or the items of a list or a range. */
  valueLength: number;
}

const DEFAULTS: Limits = {
  templateLength: 5_000_000,
  nesting: 200,
  partialDepth: 100,
  renderMs: 10_000,
  outputLength: 32_000_000,
  valueLength: 10_000_000,
};

const EXCESS: Record<keyof Limits, string> = {
  templateLength: 'The template or partial is longer than the limit of % characters.',
  nesting: 'Tags are nested deeper than the limit of %.',
  partialDepth:
    'Partials are nested deeper than the limit of %. Look for endless recursion: a partial that always calls itself.',
  renderMs: 'The render took longer than the limit of % ms.',
  outputLength: 'The output is over the limit of % characters.',
  valueLength: 'A text, list or range is longer than the limit of %.',
};

export function limitsOf({ limits }: { limits?: Partial<Limits> }): Limits {
  if (!limits) return DEFAULTS;
  const chosen = Object.entries(DEFAULTS).map(([name, value]) => [
    name,
    limits[name as keyof Limits] ?? value,
  ]);
  return Object.fromEntries(chosen) as Limits;
}

export function overLimit(name: keyof Limits, limits: Limits, source?: SourceText): PipetteError {
  const message = `${EXCESS[name].replace('%', String(limits[name]))} If you need more, raise "${name}" under "limits".`;
  return PipetteError.input('limit', message, source?.locate(0));
}

/** With the data and what is not yet collected, this fits in a heap of 512 MB. */
const DEFAULT_MEMORY = 256_000_000;

/** The bytes that a render may hold at one time. Whoever allows longer values allows more. */
export function memoryBudget({ valueLength, outputLength }: Limits): number {
  const raised = Math.max(valueLength / DEFAULTS.valueLength, outputLength / DEFAULTS.outputLength);
  return DEFAULT_MEMORY * Math.max(raised, 1);
}

export function overMemory(limits: Limits, at: Token | undefined): PipetteError {
  const megabytes = Math.round(memoryBudget(limits) / 1e6);
  return PipetteError.input(
    'limit',
    `The texts and lists in use at one time need more than the limit of ${megabytes} MB. Make them fewer or shorter, or raise "valueLength" under "limits", which raises this limit too.`,
    at && new SourceText(at.input, at.file).locate(at.begin),
  );
}

export function refuseOversized(source: SourceText, limits: Limits): void {
  if (source.text.length > limits.templateLength) throw overLimit('templateLength', limits, source);
}
