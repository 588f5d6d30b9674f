import { TYPED_NAME } from '../data/replaceData.js';
import type { Draft } from '../keep/Draft.js';
import type { Folder } from './Folder.js';
import { obviousData } from './obviousData.js';
import type { OpenFile } from './OpenFile.js';
import type { DataReply } from './protocol.js';

/** The choices that are not files. No path starts with a slash. */
export const SAMPLE = '/sample';
export const OWN = '/own';
const FOR_CONNECT = 'catalog ';

/** The data that there is for a template. */
export interface Offer {
  template: string;
  reply: DataReply;
  /** What a choice is remembered for: one template, or all Connect templates. */
  key: string;
  paths: readonly string[];
  /** What the user chose, or else what is obvious. */
  chosen: string;
  /** What the user chose, if that is gone. */
  lost?: string;
}

/** The key of an offer for a template that is not Connect's. */
export function dataKeyOf(template: string): string {
  return `data ${template}`;
}

export function ownChoice({ id }: Draft): string {
  return `${OWN}/${id}`;
}

/** What the user typed or dropped, the latest first. It is offered even if the config's catalog changes. */
export function ownDataFor(key: string, { drafts }: Folder): Draft[] {
  const scopeOf = (one: string): string => (one.startsWith(FOR_CONNECT) ? FOR_CONNECT : one);
  return drafts.ownData.value.filter(({ place }) => scopeOf(place.path) === scopeOf(key));
}

export async function findOffer(file: OpenFile, folder: Folder, last?: Offer): Promise<Offer> {
  const { path: template } = file;
  // The command cannot look into a file that is gone.
  const unseen = (): DataReply =>
    last?.template === template
      ? last.reply
      : { isConnect: /\bentity\b/.test(file.text.value), files: [] };
  const reply = file.saved.value ? await folder.server.ask('data', { path: template }) : unseen();
  const listing = folder.listing.value;
  // A catalog that the command or the config names starts a new choice.
  const key = reply.isConnect
    ? FOR_CONNECT + (listing.catalog ?? reply.configured ?? '')
    : dataKeyOf(template);
  const paths = [...new Set([reply.configured ?? [], reply.files, listing.catalogs].flat())];
  const own = ownDataFor(key, folder).map(ownChoice);
  const stored = folder.preferences.choices.get(key);
  // Format 1 had one piece of own data for each key.
  const earlier = stored === OWN ? own[0] : stored;
  const choices = [SAMPLE, ...paths, ...own, ...folder.drafts.unsavedPaths('data file')];
  const offer = { template, reply, key, paths };
  if (earlier !== undefined && choices.includes(earlier)) return { ...offer, chosen: earlier };
  const lost = earlier?.startsWith(OWN) ? undefined : earlier;
  return { ...offer, chosen: obviousData(template, reply, listing) ?? SAMPLE, lost };
}

export function describeChoice(chosen: string, { drafts }: Folder): string {
  if (chosen === SAMPLE) return 'sample data';
  if (!chosen.startsWith(OWN)) return chosen;
  const name = drafts.ownData.value.find((draft) => ownChoice(draft) === chosen)?.data?.name;
  return name === undefined || name === TYPED_NAME ? 'your own data' : `your own ${name}`;
}
