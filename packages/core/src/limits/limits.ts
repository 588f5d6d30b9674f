import type { Token } from 'liquidjs';
import type { Location } from '../diagnostics/Location.js';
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
  /** For an untrusted template: the items that it reads, of all lists together. */
  rows?: number;
  /** For an untrusted template: objects inside objects, in the data that it reads. */
  depth?: number;
}

export interface LimitOptions {
  limits?: Partial<Limits>;
  untrusted?: boolean;
}

/** The limits that hold for one template. */
export interface AppliedLimits extends Required<Limits> {
  /** The bytes that a render may hold at one time. */
  memory: number;
  /** They are an untrusted template's, so no single statement may run far past them. */
  isUntrusted: boolean;
}

const DEFAULTS: AppliedLimits = {
  templateLength: 5_000_000,
  nesting: 200,
  partialDepth: 100,
  renderMs: 10_000,
  outputLength: 32_000_000,
  valueLength: 10_000_000,
  rows: Infinity,
  depth: Infinity,
  // With the data and what is not yet collected, this fits in a heap of 512 MB.
  memory: 256_000_000,
  isUntrusted: false,
};

const UNTRUSTED: AppliedLimits = {
  templateLength: 200_000,
  nesting: 50,
  partialDepth: 20,
  renderMs: 1000,
  outputLength: 1_000_000,
  valueLength: 1_000_000,
  rows: 10_000,
  depth: 16,
  memory: 32_000_000,
  isUntrusted: true,
};

const EXCESS: Record<keyof Limits, string> = {
  templateLength: 'The template or partial is longer than the limit of % characters.',
  nesting: 'Tags are nested deeper than the limit of %.',
  partialDepth:
    'Partials are nested deeper than the limit of %. Look for endless recursion: a partial that always calls itself.',
  renderMs: 'The render took longer than the limit of % ms.',
  outputLength: 'The output is over the limit of % characters.',
  valueLength: 'A text, list or range is longer than the limit of %.',
  rows: 'The template reads more rows than the limit of %. Give its loops a "limit".',
  depth: 'The template reads data that is nested deeper than the limit of %.',
};

export function limitsOf({ limits, untrusted }: LimitOptions): AppliedLimits {
  const defaults = untrusted ? UNTRUSTED : DEFAULTS;
  if (!limits) return defaults;
  const chosen = { ...defaults };
  for (const name of Object.keys(EXCESS) as (keyof Limits)[])
    chosen[name] = limits[name] ?? defaults[name];
  // Whoever allows longer values allows more memory.
  const { valueLength, outputLength } = chosen;
  chosen.memory *= Math.max(
    valueLength / defaults.valueLength,
    outputLength / defaults.outputLength,
    1,
  );
  return chosen;
}

export function describeExcess(name: keyof Limits, limits: Limits): string {
  return `${EXCESS[name].replace('%', String(limits[name]))} If you need more, raise "${name}" under "limits".`;
}

export function overLimit(name: keyof Limits, limits: Limits, location?: Location): PipetteError {
  return PipetteError.input('limit', describeExcess(name, limits), location);
}

export function overMemory({ memory }: AppliedLimits, at: Token | undefined): PipetteError {
  const megabytes = Math.round(memory / 1e6);
  return PipetteError.input(
    'limit',
    `The texts and lists in use at one time need more than the limit of ${megabytes} MB. Make them fewer or shorter, or raise "valueLength" under "limits", which raises this limit too.`,
    at && new SourceText(at.input, at.file).locate(at.begin),
  );
}

export function refuseOversized(source: SourceText, limits: Limits): void {
  if (source.text.length > limits.templateLength)
    throw overLimit('templateLength', limits, source.locate(0));
}
