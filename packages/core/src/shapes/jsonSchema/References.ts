import type { ParsedDocument } from '../../diagnostics/parseJson.js';
import { PipetteError } from '../../diagnostics/PipetteError.js';
import { isObject, ownValue } from '../../objects.js';
import { unescapeUrl } from '../unescapeUrl.js';
import { keywordsSchema, subschemasOf, type Keywords, type Schema } from './keywords.js';

/** A schema's file. Only `value` is needed. */
export type SchemaDocument = Pick<ParsedDocument, 'value'> & Partial<ParsedDocument>;

/** Gives the file that a `$ref` names, by its path from the folder of the first. */
export type LoadSchema = (path: string) => SchemaDocument | undefined;

/** A place in a document. */
interface Subschema {
  value: unknown;
  document: SchemaDocument;
  path: readonly (string | number)[];
  /** What a `$ref` here is relative to, by `$id`. */
  base: string;
  /** The same, by where the file is. */
  file: string;
}

// References are resolved as URLs. The folders let one climb out of the first file's own.
const FOLDER = `file:///${'_/'.repeat(32)}`;

/** Stands for a schema that is not followed, which may name any key. */
const UNSEEN: Keywords = { unevaluatedProperties: true };

/** Checks a schema and all that it refers to, and finds the target of each `$ref`. */
export class References {
  readonly #targets = new Map<Keywords, Schema>();
  readonly #named = new Map<string, Subschema>();
  readonly #checked = new Map<unknown, Subschema>();
  readonly #waiting: Subschema[] = [];
  readonly #keywords = keywordsSchema();
  readonly root: Schema;

  /** @param pointer The part of the document that is the schema, such as `/$defs/Order`. */
  constructor(
    document: SchemaDocument,
    pointer: string,
    private readonly load: LoadSchema | undefined,
  ) {
    const top = this.#open(document, `${FOLDER}.root`);
    const root = this.#follow(top, pointer);
    if (!root) throw invalid(top, [], `It has nothing at "#${pointer}".`);
    this.root = root.value as Schema;
    // Following one may add more.
    for (const place of this.#waiting) this.#resolve(place);
  }

  /** A schema on the web is never fetched, and so allows anything. */
  targetOf(keywords: Keywords): Schema {
    const { $ref, $dynamicRef, $recursiveRef } = keywords;
    const refers = ($ref ?? $dynamicRef ?? $recursiveRef) !== undefined;
    return this.#targets.get(keywords) ?? (refers ? UNSEEN : true);
  }

  #open(document: SchemaDocument, file: string): Subschema {
    const top: Subschema = { value: document.value, document, path: [], base: file, file };
    this.#check(top);
    const named = this.#checked.get(top.value) ?? top;
    this.#named.set(file, named);
    return named;
  }

  #check(start: Subschema): void {
    const places = [start];
    for (const place of places) {
      if (typeof place.value === 'boolean' || this.#checked.has(place.value)) continue;
      const [issue] = this.#keywords.safeParse(place.value).error?.issues ?? [];
      if (issue) throw invalid(place, issue.path, `${issue.message}.`);
      const keywords = place.value as Keywords;
      this.#name(place, keywords);
      this.#checked.set(keywords, place);
      if (keywords.$ref !== undefined) this.#waiting.push(place);
      for (const [path, value] of subschemasOf(keywords))
        places.push({ ...place, value, path: [...place.path, ...path] });
    }
  }

  #name(place: Subschema, keywords: Keywords): void {
    const { $id = draft4IdOf(keywords, place), $anchor, $dynamicAnchor } = keywords;
    const id = $id === undefined ? undefined : parseUrl($id, place.base);
    if (id) {
      // Before 2019, an anchor was written as an `$id` with a fragment.
      place.base = id.address;
      this.#named.set(id.fragment ? `${id.address}#${id.fragment}` : id.address, place);
    }
    for (const anchor of [$anchor, $dynamicAnchor]) {
      if (anchor !== undefined) this.#named.set(`${place.base}#${anchor}`, place);
    }
  }

  #resolve(place: Subschema): void {
    const keywords = place.value as Keywords;
    const written = keywords.$ref ?? '';
    const top = this.#documentOf(written, place);
    if (!top) return;
    const fragment = parseUrl(written, place.file)?.fragment ?? '';
    // Generators give every part an id, and still point from the top of the file.
    const file = written.startsWith('#') ? this.#named.get(place.file) : undefined;
    const target = this.#follow(top, fragment) ?? (file && this.#follow(file, fragment));
    if (!target) throw invalid(place, ['$ref'], `"${written}" leads to nothing.`);
    this.#targets.set(keywords, target.value as Schema);
  }

  /** Schemas with an `$id` on the web usually still lie side by side, so the file is tried too. */
  #documentOf(written: string, place: Subschema): Subschema | undefined {
    const [byId, byFile] = [place.base, place.file].map((base) => parseUrl(written, base)?.address);
    const known = this.#named.get(byId ?? '') ?? this.#named.get(byFile ?? '');
    if (known || !byFile?.startsWith('file:///_/')) return known;
    const document = this.load?.(pathFromFolder(byFile));
    if (document) return this.#open(document, byFile);
    if (byId !== byFile) return undefined;
    throw invalid(place, ['$ref'], `The file of "${written}" was not found.`);
  }

  #follow(top: Subschema, fragment: string): Subschema | undefined {
    if (fragment && !fragment.startsWith('/')) return this.#named.get(`${top.base}#${fragment}`);
    const keys = fragment
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    let { value } = top;
    for (const key of keys) value = isObject(value) ? ownValue(value, key) : undefined;
    if (value === undefined) return undefined;
    const place = { ...top, value, path: [...top.path, ...keys] };
    this.#check(place);
    return place;
  }
}

/** With no draft named, an `id` that is a plain word is more likely a label, as zod writes one. */
function draft4IdOf({ id }: Keywords, { document }: Subschema): string | undefined {
  if (typeof id !== 'string') return undefined;
  const { $schema } = document.value as Keywords;
  const isId = $schema === undefined ? /[#/:.]/.test(id) : /draft-0[34]\b/.test(String($schema));
  return isId ? id : undefined;
}

function parseUrl(
  written: string,
  base: string,
): { address: string; fragment: string } | undefined {
  try {
    const { href, hash } = new URL(written, base);
    return { address: href.replace(/#.*/s, ''), fragment: unescapeUrl(hash.slice(1)) };
  } catch {
    return undefined;
  }
}

function pathFromFolder(address: string): string {
  let folder = FOLDER;
  let up = '';
  for (; !address.startsWith(folder); up += '../') folder = folder.slice(0, -2);
  return up + unescapeUrl(address.slice(folder.length));
}

function invalid(place: Subschema, below: readonly PropertyKey[], problem: string): PipetteError {
  const path = [...place.path, ...below];
  const at = path.length ? ` at ${path.map(String).join('/')}` : '';
  const message = `The JSON Schema is invalid${at}: ${problem}`;
  return PipetteError.input('invalid-schema', message, place.document.locate?.(path));
}
