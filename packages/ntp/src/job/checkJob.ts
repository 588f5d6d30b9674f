import { didYouMean } from '@liquid-pipette/core';
import * as z from 'zod';
import type { Definitions } from './Definitions.js';
import type { Json } from './placeholders.js';

export interface JobFault {
  rule: string;
  message: string;
  path: (string | number)[];
  severity?: 'warning';
}

const MAX_PAYLOAD_LENGTH = 128_000;

// Hybrik has keys and element kinds that it does not document, so what does not fit is passed over.
const optional = <T extends z.ZodType>(schema: T): z.ZodCatch<z.ZodOptional<T>> =>
  schema.optional().catch(undefined);
const endpoints = optional(z.array(optional(z.looseObject({ element: z.string() }))));
const jobSchema = z.looseObject({
  payload: optional(
    z.looseObject({
      elements: optional(z.array(optional(z.looseObject({ uid: z.string() })))),
      connections: optional(
        z.array(
          optional(
            z.looseObject({ from: endpoints, to: optional(z.record(z.string(), endpoints)) }),
          ),
        ),
      ),
    }),
  ),
});

/** The faults of a job by Hybrik's published rules. A part that is absent has none. */
export function* checkJob(written: Json, definitions: Definitions): Generator<JobFault> {
  const job = definitions.expand({ ...written, definitions: undefined }) as Json;
  const { elements, connections = [] } = jobSchema.parse(job).payload ?? {};

  const uids = new Set<string>();
  for (const [at, element] of elements?.entries() ?? []) {
    if (!element) continue;
    if (uids.has(element.uid)) {
      const message = `Two elements have the uid "${element.uid}". In a loop, add forloop.index to it.`;
      yield { rule: 'ntp-duplicate-uid', message, path: ['payload', 'elements', at, 'uid'] };
    }
    uids.add(element.uid);
  }
  // With a uid that is not known yet, any connection might be right.
  const knowsAll = elements?.every((element) => element && !element.uid.includes('{'));
  for (const [at, connection] of knowsAll ? connections.entries() : []) {
    const sides = Object.entries(connection?.to ?? {}).map(([outcome, ends]) => ({
      side: ['to', outcome],
      ends,
    }));
    for (const { side, ends = [] } of [{ side: ['from'], ends: connection?.from }, ...sides]) {
      for (const [index, end] of ends.entries()) {
        if (!end || uids.has(end.element) || end.element.includes('{')) continue;
        const message = `A connection names "${end.element}", and no element has that uid.${didYouMean(end.element, uids)}`;
        yield {
          rule: 'ntp-unknown-element',
          message,
          path: ['payload', 'connections', at, ...side, index, 'element'],
        };
      }
    }
  }
  yield* checkRanges(job, elements ?? []);

  const { length } = JSON.stringify(written['payload'] ?? null);
  if (length > MAX_PAYLOAD_LENGTH) {
    const message = `The payload has ${length} characters, and Hybrik's limit is ${MAX_PAYLOAD_LENGTH}. Split the job.`;
    yield { rule: 'ntp-size', message, path: ['payload'] };
  }
}

function* checkRanges(job: Json, elements: readonly unknown[]): Generator<JobFault> {
  yield* inRange(job, ['priority'], 1, 254);
  yield* inRange(job, ['expiration'], 0, 259_200);
  yield* retryRanges(job, ['task_retry']);
  for (const at of elements.keys()) {
    const task = ['payload', 'elements', at, 'task'];
    yield* inRange(job, [...task, 'priority'], 1, 254);
    yield* retryRanges(job, [...task, 'retry']);
  }
  const tag = job['user_tag'];
  if (typeof tag === 'string' && !z.string().max(192).safeParse(tag).success) {
    const message = `"user_tag" may have 192 characters, and has ${tag.length}. Add "| truncate: 192".`;
    yield { rule: 'ntp-range', message, path: ['user_tag'] };
  }
}

/** Only warnings: these are documented as maxima, and not as ranges that a job is refused for. */
function* retryRanges(job: Json, path: JobFault['path']): Generator<JobFault> {
  const faults = [
    ...inRange(job, [...path, 'count'], 0, 5),
    ...inRange(job, [...path, 'delay_sec'], 0, 3600),
  ];
  for (const fault of faults) yield { ...fault, severity: 'warning' };
}

function* inRange(
  job: Json,
  path: JobFault['path'],
  least: number,
  most: number,
): Generator<JobFault> {
  const value = path.reduce((held: unknown, key) => (held as Json | null | undefined)?.[key], job);
  // A numeric field may hold a string, and a placeholder is only known later.
  if (value == null || (typeof value === 'string' && value.includes('{'))) return;
  const figure = typeof value === 'string' ? Number(value) : value;
  if (z.int().min(least).max(most).safeParse(figure).success) return;
  const message = `"${path.at(-1)}" must be a whole number from ${least} to ${most}, and is ${JSON.stringify(value)}.`;
  yield { rule: 'ntp-range', message, path };
}
