import * as z from 'zod';
import { KIND_NAMES } from './kinds.js';

const INPUT_NAME = /^(?!entity$)[A-Za-z_][\w-]*$/;

const rules = z
  .record(z.string(), z.enum(['error', 'warning', 'off']))
  .describe('The severity of each rule, by name.');

const template = z.strictObject({
  files: z
    .union([z.string(), z.array(z.string()).min(1)])
    .describe('Globs, from the folder of this file.'),
  kind: z.enum(KIND_NAMES).optional(),
  inputs: z
    .record(z.string().regex(INPUT_NAME), z.string().min(1))
    .optional()
    .describe('For NTP templates: the tag of the media item that each variable stands for.'),
  partials: z.string().optional().describe('The folder of partials and layouts.'),
  escape: z.enum(['xml', 'json', 'none']).optional(),
  rules: rules.optional(),
});

const count = z.int().min(1).optional();

const connect = z.strictObject({
  signature: z
    .enum(['object', 'text'])
    .optional()
    .describe('Whether the body is signed as JSON or as its text.'),
  schema: z
    .record(z.string(), z.string().nullable())
    .optional()
    .describe('Entries of the schema map to change.'),
  timeoutMs: z
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional(),
  retries: z.int().min(0).optional(),
  concurrency: count,
  batchSize: count.describe('Records in one request.'),
});

const limits = z.strictObject({
  templateLength: count,
  nesting: count,
  partialDepth: count,
  renderMs: count,
  outputLength: count,
  valueLength: count,
  ancestorDepth: count,
  replyBytes: count,
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  rules: rules.optional(),
  connect: connect.optional(),
  limits: limits.optional(),
  templates: z
    .array(template)
    .optional()
    .describe('Every entry that matches applies, and later ones win.'),
});

export type Config = z.infer<typeof configSchema>;
