import * as z from 'zod';

export const folders = z.union(
  [z.string(), z.array(z.string()).min(1)],
  'expected a string such as "partials", or a list of them',
);

const flag = z.boolean();
const delimiter = z.string().min(1);
const limit = z.number().positive();

/** The options of LiquidJS that JSON can hold. */
const options = z
  .strictObject({
    root: folders,
    partials: folders,
    layouts: folders,
    extname: z.string(),
    templates: z.record(z.string(), z.string()),
    globals: z.record(z.string(), z.unknown()),
    cache: z.union([flag, z.number()]),
    relativeReference: flag,
    jekyllInclude: flag,
    jekyllWhere: flag,
    jsTruthy: flag,
    dynamicPartials: flag,
    strictFilters: flag,
    strictVariables: flag,
    catchAllErrors: flag,
    ownPropertyOnly: flag,
    lenientIf: flag,
    timezoneOffset: z.union([z.number(), z.string()]),
    dateFormat: z.string(),
    locale: z.string(),
    preserveTimezones: flag,
    trimTagRight: flag,
    trimTagLeft: flag,
    trimOutputRight: flag,
    trimOutputLeft: flag,
    greedy: flag,
    tagDelimiterLeft: delimiter,
    tagDelimiterRight: delimiter,
    outputDelimiterLeft: delimiter,
    outputDelimiterRight: delimiter,
    keyValueSeparator: delimiter,
    keepOutputType: flag,
    outputEscape: z.enum(['escape', 'json']),
    orderedFilterParameters: flag,
    groupedExpressions: flag,
    parseLimit: limit,
    renderLimit: limit,
    memoryLimit: limit,
  })
  .partial();

const TAG_TYPES = ['inline', 'block', 'inline-or-block', 'raw'] as const;
const names = z.array(z.union([z.string(), z.int().min(0)])).optional();
const tag = z.union([
  z.enum([...TAG_TYPES, 'include', 'render']),
  z.strictObject({ type: z.enum(TAG_TYPES), binds: names, assigns: names }),
]);

export const liquidSchema = z
  .strictObject({
    options: options.describe("LiquidJS's options. Folders start at the folder of this file."),
    filters: z.array(z.string().min(1)).describe('The filters that the platform adds.'),
    tags: z.record(z.string().min(1), tag).describe('The tags that the platform adds.'),
  })
  .partial();

export type LiquidSettings = z.infer<typeof liquidSchema>;
