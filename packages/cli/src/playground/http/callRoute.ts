import { ENCODING_NAMES } from '@liquid-pipette/formats/internal';
import * as z from 'zod';
import type { Folder } from '../folder/Folder.js';
import type { Routes } from '../protocol.js';
import { HttpError } from './HttpError.js';

const path = z.string().min(1).max(4096);
const changes = z.object({ since: z.int().min(0).optional() });
const read = z.object({ path, unsaved: z.array(z.string()).optional() });
const encoding = z.object({ name: z.enum(ENCODING_NAMES), marked: z.boolean() });
const save = z.object({
  path,
  text: z.string(),
  version: z.string().nullable(),
  original: z.object({ text: z.string(), encoding }).optional(),
});
const find = z.object({ version: z.string() });
const template = z.object({ path });

const ROUTES: {
  [Name in keyof Routes]: (folder: Folder, body: unknown) => Promise<Routes[Name][1]>;
} = {
  changes: (folder, body) => folder.changes(parse(changes, body).since),
  read: (folder, body) => folder.read(parse(read, body)),
  open: (folder, body) => folder.open(parse(template, body).path),
  save: (folder, body) => folder.save(parse(save, body)),
  find: (folder, body) => folder.find(parse(find, body).version),
  data: (folder, body) => folder.data(parse(template, body).path),
};

export function callRoute(folder: Folder, name: string, body: unknown): Promise<object> {
  if (!Object.hasOwn(ROUTES, name)) throw new HttpError(404, 'There is no such route.');
  return ROUTES[name as keyof Routes](folder, body);
}

function parse<Body>(schema: z.ZodType<Body>, body: unknown): Body {
  const { data, error } = schema.safeParse(body);
  if (error)
    throw new HttpError(400, `The request is invalid at "${error.issues[0]?.path.join('.')}".`);
  return data;
}
