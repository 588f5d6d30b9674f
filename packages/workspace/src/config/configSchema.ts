import * as z from 'zod';
import { deliverySchema } from './deliverySchema.js';
import { ESCAPES, KIND_NAMES } from './kinds.js';
import { folders, liquidSchema } from './liquidSchema.js';
import { optionalText } from './optionalText.js';

const INPUT_NAME = /^(?!entity$)[A-Za-z_][\w-]*$/;

const rules = z
  .record(z.string(), z.enum(['error', 'warning', 'off']))
  .describe('The severity of each rule, by name.');

const flag = (about: string): z.ZodOptional<z.ZodBoolean> => z.boolean().optional().describe(about);

const globals = flag(
  'Whether "render" partials and "where" see the data. With false they do not, as in plain LiquidJS.',
);

const escapeFormulas = flag(
  'Whether a CSV cell that a spreadsheet would run gets a leading apostrophe. Default: true.',
);

const boundary = {
  untrusted: flag(
    'The authors are not trusted: a template sees only what the schema names, within tight limits.',
  ),
  showUnknown: flag('An untrusted template sees all of a part whose shape the schema leaves open.'),
  completeShape: flag(
    'The data has only what the schema names, so no more of an object is fetched.',
  ),
};

const dataFiles = {
  schema: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A JSON Schema of the data, which may end in a pointer such as #/$defs/Order, or a GraphQL schema, as SDL or introspection JSON.',
    ),
  data: z.string().min(1).optional().describe('A sample of the data, for "check" and editors.'),
  catalog: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A catalog or a sheet of titles, for Connect templates when no other source is named.',
    ),
};

const count = z.int().min(1).optional();

const requestLimits = {
  timeoutMs: z
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .optional(),
  retries: z.int().min(0).optional(),
  concurrency: count,
};

const nameOrFalse = z.union([z.string().min(1), z.literal(false)]).optional();

const pagingNames = z.strictObject({
  size: optionalText('The argument for the number of items.'),
  offset: optionalText('The argument for the number of items to pass over.'),
  page: optionalText('The argument for the number of the page.'),
  startsAt: z
    .int()
    .min(0)
    .optional()
    .describe('The number of the first page, or the offset of the first item.'),
  token: optionalText('The argument that takes nextToken.'),
  items: optionalText('The list, if the field gives an object that holds it.'),
  nextToken: optionalText('The field with the token of the next page.'),
  hasNext: optionalText('The field that says whether there is a next page.'),
  total: nameOrFalse.describe('The field with the length of the whole list, or false.'),
  id: nameOrFalse.describe('The id of an item, or false if the list may have one item twice.'),
});

const graphql = z
  .strictObject({
    url: z
      .string()
      .min(1)
      .optional()
      .describe(
        'The address of the API. No token or header is sent to an address that comes from the config.',
      ),
    operation: z
      .string()
      .min(1)
      .optional()
      .describe('The file that names the roots and gives their arguments.'),
    variables: z
      .record(z.string(), z.unknown())
      .optional()
      .describe("Values for the operation's variables."),
    pageSize: count.describe('The most items to ask of a list at once. Default: 100.'),
    paging: z
      .record(z.string(), z.union([pagingNames, z.literal(false)]))
      .optional()
      .describe(
        'How lists are paged, by Type.field, where the names in the schema do not show it.',
      ),
    maxDepth: count.describe('How deep a recursion is followed. Default: 64.'),
    maxRequests: count.describe('Requests for one render. Default: 1000.'),
    ...requestLimits,
  })
  .optional();

const template = z.strictObject({
  files: z
    .union(
      [z.string(), z.array(z.string()).min(1)],
      'expected a string such as "mail/*.liquid", or a list of them',
    )
    .describe('Globs, from the folder of this file.'),
  kind: z.enum(KIND_NAMES).optional(),
  inputs: z
    .record(
      z
        .string()
        .regex(INPUT_NAME, 'expected a name of letters, digits, _ and -, other than "entity"'),
      z.string().min(1),
    )
    .optional()
    .describe('For NTP templates: the tag of the media item that each variable stands for.'),
  partials: folders.optional().describe('The folders of partials and layouts.'),
  liquid: liquidSchema.optional(),
  ...dataFiles,
  ...boundary,
  graphql,
  escape: z.enum(ESCAPES).optional(),
  globals,
  escapeFormulas,
  rules: rules.optional(),
});

const connect = z.strictObject({
  signature: z
    .enum(['object', 'text'])
    .optional()
    .describe('Whether the body is signed as JSON or as its text.'),
  schema: z
    .record(z.string(), z.string().nullable())
    .optional()
    .describe('Entries of the schema map to change.'),
  ...requestLimits,
  batchSize: count.describe('Records in one request.'),
});

const limits = z.strictObject({
  templateLength: count,
  nesting: count,
  partialDepth: count,
  renderMs: count,
  outputLength: count,
  valueLength: count,
  rows: count,
  depth: count,
  ancestorDepth: count,
  replyBytes: count,
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  rules: rules.optional(),
  globals,
  escapeFormulas,
  liquid: liquidSchema.optional(),
  ...dataFiles,
  ...boundary,
  graphql,
  connect: connect.optional(),
  limits: limits.optional(),
  schemaFiles: z
    .record(z.string(), z.string().min(1))
    .optional()
    .describe(
      'The local copy of each URL that an XSD or DTD imports, from the folder of this file.',
    ),
  templates: z
    .array(template)
    .optional()
    .describe('Every entry that matches applies, and later ones win.'),
  deliveries: z
    .record(z.string().min(1), deliverySchema)
    .optional()
    .describe('What "pipette deliver NAME" makes, by name.'),
});

export type Config = z.infer<typeof configSchema>;
