import { PipetteError } from '@liquid-pipette/core';
import type {
  Changes,
  DataReply,
  Entry,
  OpenReply,
  ReadRequest,
  SaveReply,
  SaveRequest,
} from '../protocol.js';
import { ChangeLog } from './ChangeLog.js';
import { FileRoles } from './FileRoles.js';
import { findData } from './findData.js';
import { readEntry } from './readEntry.js';
import type { Root } from './Root.js';
import { scanFolder, type Given, type Scan } from './scanFolder.js';
import { TemplateFile } from './TemplateFile.js';
import { Uses } from './Uses.js';

/** The rest between two scans, as a multiple of the time that one takes. */
const REST_FACTOR = 15;
const MAX_REST_MS = 30_000;

/**
 * The folder as its pages see it. It looks at the disk when a page asks, and holds no watcher:
 * those miss changes on network drives and in containers, and run out in large folders.
 */
export class Folder {
  readonly #roles = new FileRoles();
  readonly #uses = new Uses();
  readonly #log: ChangeLog;
  /** All that were ever listed, so that one which was deleted can be saved again. */
  readonly #templates = new Map<string, TemplateFile>();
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
    await this.#current();
    const { file, path } = this.#template(name);
    this.#log.follow(name);
    const saved = file.open(path);
    if (saved) this.#uses.noteTemplate(name, saved.text);
    return { saved };
  }

  async save({ path: name, text, version }: SaveRequest): Promise<SaveReply> {
    await this.#current();
    const { file, path } = this.#template(name);
    const reply = file.save(path, text, version);
    if (reply.saved) this.#uses.noteTemplate(name, reply.saved.text);
    return reply;
  }

  async data(name: string): Promise<DataReply> {
    const scan = await this.#current();
    this.#template(name);
    const reply = await findData(name, this.root, scan);
    this.#uses.noteOffered(reply.files);
    return reply;
  }

  /** A link may have taken the place of the file or of its folder since it was listed. */
  #template(name: string): { file: TemplateFile; path: string } {
    const file = this.#templates.get(name);
    if (file && this.root.follow(name) === name) return { file, path: this.root.pathOf(name) };
    throw PipetteError.environment(
      'file',
      `${name} is not one of the folder's templates. To keep your text, download it.`,
    );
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

    for (const name of scan.listing.templates)
      if (!this.#templates.has(name)) this.#templates.set(name, new TemplateFile(name));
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
