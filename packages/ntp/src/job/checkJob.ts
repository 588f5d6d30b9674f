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
const MAX_USER_DATA_BYTES = 1024;
const MAX_USER_TAG_LENGTH = 192;
/** `Number` alone would also take a blank for 0, and `0x10` for 16. */
const DECIMAL = /^\s*[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?\s*$/i;

// Hybrik has keys and element kinds that it does not document, so what does not fit is passed over.
const optional = <T extends z.ZodType>(schema: T): z.ZodCatch<z.ZodOptional<T>> =>
  schema.optional().catch(undefined);
const endpoints = optional(z.array(optional(z.looseObject({ element: z.string() }))));
const elementSchema = optional(z.looseObject({ uid: z.string() }));
const connectionSchema = optional(
  z.looseObject({ from: endpoints, to: optional(z.record(z.string(), endpoints)) }),
);
const jobSchema = z.looseObject({
  payload: optional(
    z.looseObject({
      elements: optional(z.array(elementSchema)),
      connections: optional(z.array(connectionSchema)),
    }),
  ),
});

/** The faults of a job by Hybrik's published rules. A part that is absent has none. */
export function* checkJob(written: Json, definitions: Definitions): Generator<JobFault> {
  const job = definitions.expand({ ...written, definitions: undefined }) as Json;
  const { elements, connections = [] } = jobSchema.parse(job).payload ?? {};

  yield* checkUids(elements ?? []);
  // With a uid that is not known yet, any connection might be right.
  if (elements?.every((element) => element && !element.uid.includes('{'))) {
    yield* checkConnections(
      connections,
      new Set(elements.flatMap((element) => element?.uid ?? [])),
    );
  }
  yield* checkRanges(job, elements ?? []);
  yield* checkUserData(job['user_data']);

  const { length } = JSON.stringify(written['payload'] ?? null);
  if (length > MAX_PAYLOAD_LENGTH) {
    const message = `The payload has ${length} characters, and Hybrik's limit is ${MAX_PAYLOAD_LENGTH}. Split the job.`;
    yield { rule: 'ntp-size', message, path: ['payload'] };
  }
}

function* checkUids(elements: z.infer<typeof elementSchema>[]): Generator<JobFault> {
  const uids = new Set<string>();
  for (const [at, element] of elements.entries()) {
    if (!element) continue;
    if (uids.has(element.uid)) {
      const message = `Two elements have the uid "${element.uid}". In a loop, add forloop.index to it.`;
      yield { rule: 'ntp-duplicate-uid', message, path: ['payload', 'elements', at, 'uid'] };
    }
    uids.add(element.uid);
  }
}

function* checkConnections(
  connections: z.infer<typeof connectionSchema>[],
  uids: ReadonlySet<string>,
): Generator<JobFault> {
  for (const [at, connection] of connections.entries()) {
    const path = ['payload', 'connections', at];
    yield* checkEndpoints(connection?.from, [...path, 'from'], uids);
    for (const [outcome, ends] of Object.entries(connection?.to ?? {})) {
      yield* checkEndpoints(ends, [...path, 'to', outcome], uids);
    }
  }
}

function* checkEndpoints(
  ends: z.infer<typeof endpoints>,
  path: JobFault['path'],
  uids: ReadonlySet<string>,
): Generator<JobFault> {
  for (const [at, end] of ends?.entries() ?? []) {
    if (!end || uids.has(end.element) || end.element.includes('{')) continue;
    const message = `A connection names "${end.element}", and no element has that uid.${didYouMean(end.element, uids)}`;
    yield { rule: 'ntp-unknown-element', message, path: [...path, at, 'element'] };
  }
}

function* checkUserData(data: unknown): Generator<JobFault> {
  const text = typeof data === 'string' ? data : JSON.stringify(data ?? null);
  const { length } = new TextEncoder().encode(text);
  if (length <= MAX_USER_DATA_BYTES) return;
  const message = `"user_data" has ${length} bytes, and Hybrik's limit is ${MAX_USER_DATA_BYTES}. Shorten it, or pass an id in place of the data.`;
  yield { rule: 'ntp-size', message, path: ['user_data'] };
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
  if (typeof tag === 'string' && !z.string().max(MAX_USER_TAG_LENGTH).safeParse(tag).success) {
    const message = `"user_tag" may have ${MAX_USER_TAG_LENGTH} characters, and has ${tag.length}. Add "| truncate: ${MAX_USER_TAG_LENGTH}".`;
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
  const number = typeof value === 'string' && DECIMAL.test(value) ? Number(value) : value;
  if (z.int().min(least).max(most).safeParse(number).success) return;
  const message = `"${path.at(-1)}" must be a whole number from ${least} to ${most}, and is ${JSON.stringify(value)}.`;
  yield { rule: 'ntp-range', message, path };
}
