import { PipetteError } from '@liquid-pipette/core';
import { attempt, getOrCreate } from '@liquid-pipette/core/internal';
import { CONFIG_NAME, seemsTemplate } from '@liquid-pipette/workspace/internal';
import { posix } from 'node:path';
import { disk } from '../../files/disk.js';
import type {
  FindReply,
  Changes,
  DataReply,
  Entry,
  OpenReply,
  ReadRequest,
  SaveReply,
  SaveRequest,
} from '../protocol.js';
import { ChangeLog } from './ChangeLog.js';
import { EditableFile } from './EditableFile.js';
import { FileRoles } from './FileRoles.js';
import { findData } from './findData.js';
import { readEntry } from './readEntry.js';
import type { Root } from './Root.js';
import { scanFolder, type Given, type Scan } from './scanFolder.js';
import { hasSecretTemplateName } from './secrets.js';
import { Uses } from './Uses.js';

/** The rest between two scans, as a multiple of the time that one takes. */
const REST_FACTOR = 15;
const MAX_REST_MS = 30_000;
const DATA_NAME = /\.(?:json|ya?ml|[ct]sv|txt)$/i;

/**
 * The folder as its pages see it. It looks at the disk when a page asks, and holds no watcher:
 * those miss changes on network drives and in containers, and run out in large folders.
 */
export class Folder {
  readonly #roles = new FileRoles();
  readonly #uses = new Uses();
  readonly #log: ChangeLog;
  /** All that were ever listed, so that one which was deleted can be saved again. */
  readonly #templates = new Set<string>();
  readonly #files = new Map<string, EditableFile>();
  #scan: Scan | undefined;
  #scanning: Promise<Scan> | undefined;
  #nextScanAt = 0;
  #listedAt = 0;

  constructor(
    private readonly root: Root,
    private readonly given: Given,
  ) {
    this.#log = new ChangeLog(root);
  }

  async changes(since: number | undefined): Promise<Changes> {
    const earlier = this.#log.revision;
    this.#log.lookForChanges();
    const isDue = performance.now() >= this.#nextScanAt || this.#log.revision !== earlier;
    const { listing } = await (isDue ? this.#rescan() : this.#current());
    return {
      revision: this.#log.revision,
      changed: since === undefined ? [] : this.#log.changedSince(since),
      listing: since === undefined || this.#listedAt > since ? listing : undefined,
    };
  }

  async read(request: ReadRequest): Promise<Entry> {
    const scan = await this.#current();
    const { path: name } = request;
    const isGiven = scan.configs.has(name) || name === scan.listing.catalog;
    if (isGiven || this.root.follow(name) !== undefined) this.#log.follow(name);
    return readEntry(request, { root: this.root, scan, uses: this.#uses });
  }

  async open(name: string): Promise<OpenReply> {
    const file = await this.#editable(name);
    this.#log.follow(name);
    return this.#noted(name, { saved: file.open() });
  }

  async save(request: SaveRequest): Promise<SaveReply> {
    const { path: name, version, original } = request;
    if (version === null && original && (await this.#wasTemplate(name))) this.#templates.add(name);
    return this.#noted(name, (await this.#editable(name)).save(request));
  }

  async find(version: string): Promise<FindReply> {
    const { templates } = (await this.#current()).listing;
    const hasVersion = (name: string): boolean =>
      this.root.follow(name) === name &&
      attempt(() => new EditableFile(name, this.root.pathOf(name)).open())?.version === version;
    return { paths: templates.filter(hasVersion) };
  }

  async data(name: string): Promise<DataReply> {
    const scan = await this.#current();
    if (!this.#templates.has(name) || this.root.follow(name) !== name) throw notEditable(name);
    const reply = await findData(name, this.root, scan);
    this.#uses.noteOffered([reply.files, reply.configured ?? []].flat());
    return reply;
  }

  #noted<Reply extends OpenReply>(name: string, reply: Reply): Reply {
    if (reply.saved && this.#templates.has(name)) this.#uses.noteTemplate(name, reply.saved.text);
    return reply;
  }

  /** A link may have taken the place of the file or of its folder since it was listed. */
  async #editable(name: string): Promise<EditableFile> {
    const { listing, configs } = await this.#current();
    const isOffered = listing.catalogs.includes(name) || this.#uses.isOffered(name);
    // A config is sent only without its secrets.
    const isData = isOffered && DATA_NAME.test(name) && !configs.has(name);
    const isAllowed =
      this.#templates.has(name) || (isData && (await this.read({ path: name })).type !== 'refused');
    if (!isAllowed || this.root.follow(name) !== name) throw notEditable(name);
    return getOrCreate(this.#files, name, () => new EditableFile(name, this.root.pathOf(name)));
  }

  /** A file that was deleted before this run began is known only by its name. */
  async #wasTemplate(name: string): Promise<boolean> {
    const isOffLimits =
      hasSecretTemplateName(name) ||
      posix.basename(name) === CONFIG_NAME ||
      name.split('/').includes('node_modules');
    if (isOffLimits || this.root.follow(name) !== name) return false;
    const path = this.root.pathOf(name);
    if (disk.typeOf(path)) return false;
    const { workspace } = await this.#current();
    return seemsTemplate(name, () => true) || workspace.isConfigured(path).catch(() => false);
  }

  async #current(): Promise<Scan> {
    return this.#scan ?? this.#rescan();
  }

  #rescan(): Promise<Scan> {
    return (this.#scanning ??= this.#scanNow().finally(() => (this.#scanning = undefined)));
  }

  async #scanNow(): Promise<Scan> {
    const start = performance.now();
    const scan = await scanFolder(this.root, this.given, this.#roles);
    const end = performance.now();
    const earlier = this.#scan;
    // The first scan also loads code and reads files, so it says little of the later ones.
    if (earlier) this.#nextScanAt = end + Math.min((end - start) * REST_FACTOR, MAX_REST_MS);

    for (const name of scan.listing.templates) this.#templates.add(name);
    for (const name of new Set([...scan.configs.keys(), ...(earlier?.configs.keys() ?? [])]))
      if (differ(scan.configs.get(name), earlier?.configs.get(name))) this.#log.note(name);
    if (differ([scan.listing, scan.data], [earlier?.listing, earlier?.data]))
      this.#listedAt = ++this.#log.revision;
    return (this.#scan = scan);
  }
}

function differ(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) !== JSON.stringify(other);
}

function notEditable(name: string): PipetteError {
  const message = `${name} is not one of the folder's templates or data files. To keep your text, download it.`;
  return PipetteError.environment('file', message);
}
