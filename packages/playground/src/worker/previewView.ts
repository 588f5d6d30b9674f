import type { Catalog } from '@liquid-pipette/connect-client';
import type { Diagnostic, Location } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { Difference, MappedOutput, Preview } from '@liquid-pipette/workspace/preview';

/** An output with what is marked in it. Its source map stays in the worker, since it can be large. */
export interface ShownOutput {
  text: string;
  /** What the data wrote. */
  values: Range[];
  blanks: { at: number; location: Location }[];
  differences: Difference['full'][];
}

/** The differences with one cause in one place, as a loop repeats them. */
export interface DifferenceGroup extends Pick<Difference, 'message' | 'location'> {
  count: number;
  /** The start of the first one's text, on each side. */
  full: string;
  hosted: string;
}

export interface PreviewView extends Pick<Preview, 'errors' | 'warnings' | 'fetched'> {
  /** A location with another file is in a partial, or in the data. */
  file: string;
  output?: ShownOutput;
  hosted?: {
    output?: ShownOutput;
    groups: DifferenceGroup[];
    count: number;
    warnings: Diagnostic[];
  };
  /** The sample as JSON, when the user has given no data. */
  sample?: string;
}

/** Nobody reads more marks than this, and each costs time at every keystroke. */
const MAX_MARKS = 5000;
const EXCERPT_LENGTH = 200;

export function viewOf(preview: Preview, file: string): PreviewView {
  const { output, hosted, errors, warnings, fetched, sample } = preview;
  const differences = hosted?.differences ?? [];
  const sampled = sample && ('catalog' in sample ? valuesFirst(sample.catalog) : sample.data);
  return {
    file,
    errors,
    warnings,
    fetched,
    sample: sampled && `${JSON.stringify(sampled, undefined, 2)}\n`,
    output:
      output &&
      show(
        output,
        differences.map(({ full }) => full),
      ),
    hosted: hosted && {
      output:
        hosted.output &&
        show(
          hosted.output,
          differences.map((one) => one.hosted),
        ),
      groups: group(differences, output?.text ?? '', hosted.output?.text ?? ''),
      count: differences.length,
      warnings: hosted.warnings,
    },
  };
}

/** What the user will edit comes before the attributes' types. */
function valuesFirst({ attributes, ...values }: Catalog): Catalog {
  return { ...values, attributes };
}

function show({ text, spans }: MappedOutput, differences: Range[]): ShownOutput {
  const printed = spans.filter(({ isLiteral }) => !isLiteral).slice(0, MAX_MARKS);
  return {
    text,
    values: printed.flatMap(({ start, end }) => (start < end ? [{ start, end }] : [])),
    blanks: printed.flatMap(({ start, end, location }) =>
      start < end ? [] : [{ at: start, location }],
    ),
    differences: differences.slice(0, MAX_MARKS),
  };
}

function group(differences: Difference[], fullText: string, hostedText: string): DifferenceGroup[] {
  const groups = new Map<string, DifferenceGroup>();
  for (const { message, location, full, hosted } of differences) {
    const key = `${location.file} ${location.start} ${message}`;
    const known = groups.get(key);
    if (known) known.count++;
    else {
      const texts = { full: excerpt(fullText, full), hosted: excerpt(hostedText, hosted) };
      groups.set(key, { message, location, count: 1, ...texts });
    }
  }
  return [...groups.values()];
}

function excerpt(text: string, { start, end }: Range): string {
  return text.slice(start, Math.min(end, start + EXCERPT_LENGTH));
}
