import * as z from 'zod';
import { jsonOrNothing } from '../diagnostics/jsonOrNothing.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { IN_PLAIN_WORDS } from '../diagnostics/schemaIssues.js';
import { isObject } from '../objects.js';
import { childNeeds } from './childNeeds.js';
import { formatPath } from './formatPath.js';
import type { Need, Selection, Step } from './Selection.js';

const WAY_OUT = 'Analyse the template again and save its selection.';
const MAX_DEPTH = 512;

/** Reads back a selection that was saved with `JSON.stringify`. */
export function parseSelection(json: string): Selection {
  const saved = jsonOrNothing(json);
  if (saved === undefined) throw invalid(`The selection is not JSON. ${WAY_OUT}`);
  const header = z.object({ version: z.number(), root: z.unknown() }).safeParse(saved);
  if (!header.success) throw invalid(`A selection has a "version" and a "root". ${WAY_OUT}`);
  const { version, root } = header.data;
  if (version !== 1) {
    throw invalid(`The selection has version ${version}; this release reads 1. Upgrade Pipette.`);
  }
  validate(root, [], needSchema());
  return { version, root: root as Need };
}

// One level at a time, on the original: zod's copy of a record leaves out a `__proto__` key.
function validate(need: unknown, steps: Step[], schema: z.ZodType): void {
  const problem =
    steps.length > MAX_DEPTH
      ? 'nested too deeply'
      : schema.safeParse(need, IN_PLAIN_WORDS).error?.issues[0]?.message;
  if (problem) {
    throw invalid(`The selection is invalid at ${formatPath(steps)}: ${problem}. ${WAY_OUT}`);
  }
  for (const [step, child] of childNeeds(need as Need)) validate(child, [...steps, step], schema);
}

function needSchema(): z.ZodType {
  const flag = z.literal(true).optional();
  const nested = z.custom(
    (value) => isObject(value) && !Array.isArray(value),
    'expected an object',
  );
  const step = z.union([z.string(), z.number(), z.strictObject({ each: z.enum(['key', 'item']) })]);
  const repeat = z.strictObject({ routes: z.array(z.array(step).min(1)), need: nested });
  return z.strictObject({
    keys: flag,
    text: flag,
    whole: flag,
    anything: flag,
    fields: nested.optional(),
    each: nested.optional(),
    items: nested.optional(),
    limit: z.int().min(1).optional(),
    count: flag,
    repeat: z.array(repeat).optional(),
  });
}

function invalid(message: string): PipetteError {
  return PipetteError.input('invalid-selection', message);
}
