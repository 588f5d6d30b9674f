import { unescapeUrl } from '@liquid-pipette/core/internal';
import { escapeRegExp } from '@liquid-pipette/core/internal-syntax';
import { posix } from 'node:path';
import { isUnder } from './Root.js';
import { namedBy, type Scan } from './scanFolder.js';

const TAG = /\{%[^]{0,5000}?%\}/g;
/** A tag that takes a file, with a variable or an output where its name would be. */
const COMPUTED_NAME =
  /(?:\{%-?|\n)\s*(?:include\w*|render|layout)\s+(?:[^\s'"./]+(?:\.[^\s'"]+)?(?:[\s,]|-?%\})|\S*\{\{)/;
const REFERENCE = /\$ref["']?\s*:\s*["']?([^"'#\s,}]+)/g;
/** A computed name may be any name, so it gets only the types that parts of a document have. */
const DOCUMENT_PART = /\.(?:html?|md|markdown|txt|xml|svg|css|json|csv|tsv|inc|tpl|part)$/i;

/** Knows which files the config and the templates that were sent have a use for. */
export class Uses {
  /** Of each text that was sent, its tags. */
  readonly #tags = new Map<string, string>();
  readonly #referenced = new Set<string>();
  readonly #offered = new Set<string>();

  noteTemplate(name: string, text: string): void {
    this.#tags.set(name, tagsOf(text));
  }

  noteSchema(name: string, text: string): void {
    for (const [, reference = ''] of text.matchAll(REFERENCE))
      this.#referenced.add(posix.join(posix.dirname(name), unescapeUrl(reference)));
  }

  noteOffered(names: readonly string[]): void {
    for (const name of names) this.#offered.add(name);
  }

  isOffered(name: string): boolean {
    return this.#offered.has(name);
  }

  /** A config names it, or a schema that a config names does. */
  isNamed(name: string, { configs }: Scan): boolean {
    return this.#referenced.has(name) || namedBy(configs, 'files').includes(name);
  }

  isIncluded(name: string, unsaved: readonly string[], { configs }: Scan): boolean {
    const tags = [...unsaved.map(tagsOf), ...this.#tags.values()];
    const { base, name: stem } = posix.parse(name);
    const mention = new RegExp(`[\\s'"/](?:${escapeRegExp(base)}|${escapeRegExp(stem)})(?![\\w.])`);
    if (tags.some((text) => mention.test(text))) return true;
    if (!tags.some((text) => COMPUTED_NAME.test(text))) return false;
    const folders = namedBy(configs, 'folders');
    return (
      DOCUMENT_PART.test(name) || folders.some((folder) => folder !== '.' && isUnder(folder, name))
    );
  }
}

/** A template with delimiters of its own has no tag that this finds, so all of it counts. */
function tagsOf(text: string): string {
  return text.match(TAG)?.join('\n') ?? text;
}
