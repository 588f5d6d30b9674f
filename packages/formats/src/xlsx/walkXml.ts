import { Parser } from 'saxen';
import type { Archive } from './Archive.js';
import { DamagedWorkbook } from './DamagedWorkbook.js';
import { OneAlternative } from './OneAlternative.js';

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefix. Attributes are parsed on demand, and not unescaped. */
export interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function walkXml(archive: Archive, path: string, given: Visitor): void {
  const visitor = new OneAlternative(given);
  const damaged = (): DamagedWorkbook => new DamagedWorkbook(`its part ${path} is not valid XML`);
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new Parser()
    .on('openTag', (name, attributes) => visitor.open(local(name), attributes))
    .on('closeTag', (name) => visitor.close(local(name)))
    .on('text', (text) => visitor.text(unescapeXml(text)))
    .on('cdata', (text) => visitor.text(text))
    .on('error', () => {
      throw damaged();
    });

  const chunks = archive.read(path);
  const decoder = new TextDecoder(chunks[0]?.[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true });
  for (const chunk of chunks) {
    let xml: string;
    try {
      xml = decoder.decode(chunk, { stream: true });
    } catch {
      throw damaged();
    }
    parser.write(xml);
  }
  parser.end();
}

/** saxen's own would break a reference to an emoji. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (all, digits, name) => {
    if (name) return ENTITIES[name as string] ?? all;
    const code = Number(`0${digits as string}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : all;
  });
}

export function isOn(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}
