import { findDoctype } from './findDoctype.js';

// Comments are matched too, so that a declaration inside one is passed over.
const DECLARATIONS = /<!--[^]*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"[^"%]*"|'[^'%]*')\s*>/g;

/** The declarations of entities that stand for text, as `&copy;` does, by name. */
export function textEntities(dtd: string): Map<string, string> {
  const entities = new Map<string, string>();
  for (const [declaration, name] of dtd.matchAll(DECLARATIONS)) {
    // On one line, so that the lines of a document that takes it keep their numbers.
    if (name) entities.set(name, declaration.replaceAll('\n', '&#10;'));
  }
  return entities;
}

/** A DOCTYPE is never followed, so a document that has one gets the DTD's entities written into it. */
export function withEntities(xml: string, entities: ReadonlyMap<string, string>): string {
  if (!entities.size || !/&(?!#|(?:amp|lt|gt|quot|apos);)/.test(xml)) return xml;
  const doctype = findDoctype(xml);
  if (!doctype) return xml;
  const own = textEntities(xml);
  const added = Array.from(entities, ([name, text]) => (own.has(name) ? '' : text)).join('');
  const start = xml.slice(0, doctype.subsetAt);
  const rest = xml.slice(doctype.subsetAt);
  return rest.startsWith('[') ? `${start}[${added}${rest.slice(1)}` : `${start}[${added}]${rest}`;
}
