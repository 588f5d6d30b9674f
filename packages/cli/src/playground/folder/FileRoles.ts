import {
  maxTemplateBytes,
  hasFormatExtension,
  isImportFile,
} from '@liquid-pipette/workspace/internal';
import { closeSync, openSync, readSync } from 'node:fs';
import { asciiOf, isTemplate } from '../../files/findTemplates.js';
import { seemsToHoldSecret } from './secrets.js';
import { stampOf } from '../../files/stampOf.js';

export type Role = 'template' | 'catalog' | 'data' | undefined;

const YAML_NAME = /\.ya?ml$/i;
/** The JSON and YAML of developers' tools, such as package.json, which is no template's data. */
const TOOL_FILE =
  /(?:^|[/\\])(?:package(?:-lock)?|npm-shrinkwrap|pnpm-\w+|[jt]sconfig[^/\\]*|composer|(?:docker-)?compose[^/\\]*|nx|[^/\\]*\.schema)\.\w+$/i;
const CATALOG_VERSION = /(?:^|[{,])[ \t]*["']?version["']?\s*:\s*1\b/m;
const CATALOG_KEY = /(?:^|[{,])[ \t]*["']?(?:titles|attributes)["']?\s*:/m;
const ID_COLUMN = /(?:^|[,;\t|])[ "]*(?:house[ _-]?)?id[ "]*(?:$|[,;\t|])/im;
const START_BYTES = 65_536;
const MAX_DATA_BYTES = 2_000_000;

/** Says what each file is for. It looks inside one only when that is new or has changed. */
export class FileRoles {
  readonly #known = new Map<string, { stamp: string; role: Role }>();

  of(path: string): Role {
    // Excel keeps a lock file beside a workbook that is open.
    if (/\.xlsx$/i.test(path)) return /[/\\]~\$/.test(path) ? undefined : 'catalog';
    if (/\.ntp(?:\.[^/\\]*)?$/i.test(path)) return 'template';
    if (!hasFormatExtension(path) && !YAML_NAME.test(path))
      return isTemplate(path) ? 'template' : undefined;
    const { id, size } = stampOf(path);
    let known = this.#known.get(path);
    if (known?.stamp !== id) {
      known = { stamp: id, role: look(path, size) };
      this.#known.set(path, known);
    }
    return known.role;
  }
}

function look(path: string, size: number): Role {
  try {
    const start = startOf(path);
    const isData = /\.(?:json|ya?ml)$/i.test(path);
    const isCatalog = isData && CATALOG_VERSION.test(start) && CATALOG_KEY.test(start);
    // One that is too large for a template says so when it is opened.
    if ((size <= maxTemplateBytes() || !isCatalog) && isTemplate(path)) return 'template';
    if (TOOL_FILE.test(path)) return undefined;
    if (isCatalog) return 'catalog';
    if (seemsToHoldSecret(start)) return undefined;
    if (/\.[ct]sv$/i.test(path) && (ID_COLUMN.test(start) || isImportFile(start))) return 'catalog';
    return isData && size <= MAX_DATA_BYTES ? 'data' : undefined;
  } catch {
    // It went away, or may not be read.
    return undefined;
  }
}

function startOf(path: string): string {
  const file = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(START_BYTES);
    return asciiOf(bytes.toString('latin1', 0, readSync(file, bytes)));
  } finally {
    closeSync(file);
  }
}
