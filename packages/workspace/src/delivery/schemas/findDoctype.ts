export interface Doctype {
  /** The name that the root element must have. */
  root: string;
  /** The offset of the "[" of its internal subset, or else of its ">". */
  subsetAt: number;
}

/** White space, processing instructions and comments. */
const PROLOG = /^(?:\s+|<\?[^]*?\?>|<!--[^]*?-->)*/;
const DOCTYPE = /^<!DOCTYPE\s+([^\s[>]+)(?:"[^"]*"|'[^']*'|[^"'[>])*/;

export function findDoctype(xml: string): Doctype | undefined {
  const start = PROLOG.exec(xml)?.[0].length ?? 0;
  const [written = '', root] = DOCTYPE.exec(xml.slice(start)) ?? [];
  return root ? { root, subsetAt: start + written.length } : undefined;
}
