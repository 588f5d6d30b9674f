import { compile, type Analysis, type CompiledTemplate } from '@liquid-pipette/core';
import {
  PipetteError,
  type Diagnostic,
  type Finding,
  type RenderInput,
} from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import { isStep } from '../templates/isStep.js';
import type { Template } from '../templates/Template.js';
import { findDifferences } from './findDifferences.js';
import { mapRendered } from './mapRendered.js';
import { mapStep, placeInStep } from './mapStep.js';
import type { MappedOutput, Preview } from './types.js';

interface Run extends Pick<Preview, 'output' | 'hosted'> {
  diagnostics: Diagnostic[];
}

/** A compiled template, whatever its kind. */
export interface Runner {
  analysis: Analysis;
  run(input: RenderInput): Promise<Run>;
}

export async function openRunner(
  template: Template,
  findings: readonly Finding[] | undefined,
): Promise<Runner> {
  if (isConnect(template.options.kind)) return connectRunner(template, findings);
  if (isStep(template)) return stepRunner(template);
  const options = { ...template.options, trace: true, keepGoing: true };
  return tracedRunner(await compile(template.file.text, options));
}

function tracedRunner(compiled: CompiledTemplate): Runner {
  return {
    analysis: compiled.analysis,
    async run(input) {
      const rendered = await compiled.render(input);
      return { output: mapRendered(rendered), diagnostics: rendered.warnings };
    },
  };
}

async function connectRunner(
  { file, options }: Template,
  findings: readonly Finding[] | undefined,
): Promise<Runner> {
  const { compareHosted } = await import('@liquid-pipette/connect-client/internal');
  const comparison = await compareHosted(file.text, { ...options, keepGoing: true }, findings);
  const full = tracedRunner(comparison.full);

  const runHosted = async (input: RenderInput, ours: MappedOutput): Promise<Run['hosted']> => {
    try {
      const rendered = await comparison.renderHosted(input);
      const output = mapRendered(rendered);
      const differences = findDifferences(ours, output, comparison.causes);
      return { output, differences, warnings: rendered.warnings };
    } catch (error) {
      if (!(error instanceof PipetteError)) throw error;
      return { differences: [], warnings: [...error.diagnostics] };
    }
  };
  return {
    analysis: full.analysis,
    async run(input) {
      const run = await full.run(input);
      return { ...run, hosted: run.output && (await runHosted(input, run.output)) };
    },
  };
}

async function stepRunner(template: Template): Promise<Runner> {
  const { file, options } = template;
  const placed = (error: unknown): never => {
    if (!(error instanceof PipetteError)) throw error;
    throw new PipetteError(placeInStep(error.diagnostics, file), error.fault);
  };
  const { analysis } = await template.describe().catch(placed);
  const only = analysis.outputs[0]?.location;
  const isOneOutput = only?.start === 0 && only.end === file.text.trimEnd().length;
  if (!isOneOutput && !/\.json$/i.test(file.name))
    return tracedRunner(await compile(file.text, { ...options, escape: 'none', trace: true }));
  return {
    analysis,
    async run(input) {
      const { output, warnings } = await template.render(input).catch(placed);
      return { output: mapStep(output, file), diagnostics: placeInStep(warnings, file) };
    },
  };
}
