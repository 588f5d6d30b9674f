import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import type { Catalog } from '../model/Catalog.js';

const HEADER = `A sample catalog, with all that the templates read. Every value is made up: put in your own.
Render from it with --catalog and this file, and --title sample.`;

const SECTIONS: Record<string, string> = {
  attributes: `The type of each attribute was guessed from its use: String, Number, Boolean, Date, Array, File,
Tag or Reference. Add "required: true" to make an empty one an error.`,
  titles: `"parentId" is the title above, which a template reads as entity.parent. Attributes are listed by
locale, and "global" holds those that are not localised.`,
  files: `Media items. A template reads one by its tag, as entity.tags['Tag'], or through an attribute of the
type File, which holds its id.`,
};

export function toYaml(value: object): string {
  return new Document(value, { aliasDuplicateObjects: false }).toString({ lineWidth: 0 });
}

/** A sample catalog as YAML, with comments that explain its parts. */
export function commentedCatalog(catalog: Catalog): string {
  const document = new Document(catalog, { aliasDuplicateObjects: false });
  document.commentBefore = asComment(HEADER);
  for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
    const comment = isScalar(key) ? SECTIONS[String(key.value)] : undefined;
    if (comment && isScalar(key))
      Object.assign(key, { commentBefore: asComment(comment), spaceBefore: true });
    for (const record of isSeq(value) ? value.items.slice(1) : [])
      if (isMap(record)) record.spaceBefore = true;
    for (const definition of isMap(value) ? value.items : [])
      if (isMap(definition.value)) definition.value.flow = true;
  }
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function asComment(text: string): string {
  return text.replace(/^/gm, ' ');
}
