import { mergeSelections, selectPaths, type Kind } from '@liquid-pipette/core';
import { languageOf, withLanguage } from '@liquid-pipette/core/internal-syntax';
import { DELIMITERS } from './delimiters.js';
import { finishJob } from './job/finishJob.js';
import { requireInputs } from './requireInputs.js';
import { ntpComment } from './rules/ntp-comment.js';
import { ntpUndeclaredInput } from './rules/ntp-undeclared-input.js';
import { ntpUndefinedPlaceholder } from './rules/ntp-undefined-placeholder.js';
import { ntpWrongDelimiter } from './rules/ntp-wrong-delimiter.js';
import { withOpenRoot } from './withOpenRoot.js';

export interface NtpOptions {
  /** The tag of the media item that each variable stands for. */
  inputs?: Readonly<Record<string, string>>;
  /** Substitute the job's definitions too, to show what Hybrik would see. */
  expand?: boolean;
}

/** @param base The kind that brings Connect's data and rules: `metadataKind()` of connect-client. */
export function ntpKind(base: Kind, { inputs = {}, expand = false }: NtpOptions = {}): Kind {
  const aliases = Object.fromEntries(
    Object.entries(inputs).map(([name, tag]) => [name, ['entity', 'tags', tag]]),
  );
  // The names of the tags are for the message about an input that matches none.
  const needs = Object.values(aliases).flatMap((steps) => [
    { steps, use: 'presence' as const },
    { steps: steps.slice(0, -1), use: 'keys' as const },
  ]);

  const kind: Kind = {
    ...base,
    name: 'ntp',
    format: 'json',
    engineOptions: { ...base.engineOptions, ...DELIMITERS },
    analysis: { ...base.analysis, aliases },
    shape: withOpenRoot(base.shape),
    rules: [
      ...(base.rules ?? []),
      ntpUndeclaredInput,
      ntpWrongDelimiter,
      ntpUndefinedPlaceholder,
      ntpComment,
    ],
    select: (analysis) =>
      mergeSelections(selectPaths(needs), ...(base.select ? [base.select(analysis)] : [])),
    prepare(data, analysis, report) {
      requireInputs(inputs, data, analysis, report);
      return base.prepare?.(data, analysis, report) ?? data;
    },
    finish: (printed, report) => finishJob(printed, expand, report),
  };
  return withLanguage({ ...languageOf(base), hasPlaceholders: true }, kind);
}
