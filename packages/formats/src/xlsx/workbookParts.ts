import type { Archive } from './Archive.js';
import { RichText } from './RichText.js';
import { isOn, unescapeXml, walkXml } from './walkXml.js';

export interface Relation {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  path: string;
}

/** `iso` is that of 1900 without the 29 February that never was. */
export type DateSystem = '1900' | '1904' | 'iso';

export interface Contents {
  sheets: { name: string; relation?: string; isHidden: boolean }[];
  dateSystem: DateSystem;
  /** The program that wrote it leaves its formulas for a spreadsheet to work out. */
  isUncalculated: boolean;
}

/** The parts that one part refers to. An empty path stands for the whole file. */
export function readRelations(archive: Archive, path: string): Relation[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  walkXml(archive, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id = '', Type = '', Target = '' } = attributes();
      const target = unescapeXml(/^[/\\]/.test(Target) ? Target.slice(1) : folder + Target);
      relations.push({ id, type: Type.slice(Type.lastIndexOf('/') + 1), path: target });
    },
  });
  return relations;
}

export function readContents(archive: Archive, path: string): Contents {
  const contents: Contents = { sheets: [], dateSystem: '1900', isUncalculated: false };
  walkXml(archive, path, {
    open(element, attributes) {
      if (element === 'workbookPr') {
        // Excel writes a second one among its extensions, with no date system.
        const { date1904, dateCompatibility = '1' } = attributes();
        if (isOn(date1904)) contents.dateSystem = '1904';
        else if (!isOn(dateCompatibility)) contents.dateSystem = 'iso';
      }
      if (element === 'calcPr') contents.isUncalculated = isOn(attributes()['fullCalcOnLoad']);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible', ...others } = attributes();
      const relation = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      contents.sheets.push({ name: unescapeXml(name), relation, isHidden: state !== 'visible' });
    },
  });
  return contents;
}

export function readSharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const text = new RichText();
  walkXml(archive, path, {
    open: (name) => text.open(name),
    text: (part) => text.add(part),
    close(name) {
      if (name === 'si') strings.push(text.take());
      else text.close(name);
    },
  });
  return strings;
}

/** The number format of each cell style: its pattern, or the number of a built-in one. */
export function readFormats(archive: Archive, path: string): (string | number)[] {
  const patterns = new Map<number, string>();
  const ids: number[] = [];
  let list: string | undefined;
  walkXml(archive, path, {
    open(name, attributes) {
      const id = (): number => Number(attributes()['numFmtId'] ?? 0);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'xf' && list === 'cellXfs') ids.push(id());
      else if (name === 'numFmt' && list === 'numFmts')
        patterns.set(id(), unescapeXml(attributes()['formatCode'] ?? ''));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return ids.map((id) => patterns.get(id) ?? id);
}
