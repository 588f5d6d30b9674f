import { Document, isMap, isScalar, isSeq, visit } from 'yaml';

export function toYaml(value: object): string {
  return new Document(value, { aliasDuplicateObjects: false }).toString({ lineWidth: 0 });
}

/**
 * YAML that is laid out to be edited.
 * @param sections The comment above each key at the top.
 */
export function toCommentedYaml(
  content: object,
  header: string,
  sections: Record<string, string>,
): string {
  const document = new Document(content, { aliasDuplicateObjects: false });
  document.commentBefore = asComment(header);
  for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
    const comment = isScalar(key) ? sections[String(key.value)] : undefined;
    if (comment && isScalar(key))
      Object.assign(key, { commentBefore: asComment(comment), spaceBefore: true });
    for (const record of isSeq(value) ? value.items.slice(1) : [])
      if (isMap(record)) record.spaceBefore = true;
    for (const entry of isMap(value) ? value.items : [])
      if (isMap(entry.value)) entry.value.flow = true;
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
