import type { CheckOptions } from '@liquid-pipette/core';
import type { Statement, Syntax } from '../tokens/Token.js';

const BUILT_IN = 'if unless case for tablerow capture comment raw block'.split(' ');

/** The tags that need an end tag: the built-in ones, those declared so, and any that has one here. */
export function blockNames(
  statements: readonly Statement[],
  declared: CheckOptions['tags'] = {},
  { verbatimTags = [] }: Syntax = {},
): Set<string> {
  const names = new Set([...BUILT_IN, ...verbatimTags]);
  for (const [name, tag] of Object.entries(declared)) {
    if ((typeof tag === 'string' ? tag : tag.type) === 'block') names.add(name);
  }
  for (const { tag } of statements) if (tag && /^end./.test(tag)) names.add(tag.slice(3));
  return names;
}

/** The opening tags of the blocks that a statement is in, outermost first. */
export function openBlocks(
  statements: readonly Statement[],
  inner: Statement,
  names: ReadonlySet<string>,
): Statement[] {
  const open: Statement[] = [];
  for (const statement of statements.slice(0, statements.indexOf(inner))) {
    const { tag = '' } = statement;
    if (names.has(tag)) open.push(statement);
    const closed = tag.startsWith('end')
      ? open.findLastIndex((one) => `end${one.tag}` === tag)
      : -1;
    if (closed >= 0) open.length = closed;
  }
  return open;
}

export function endOf(statements: readonly Statement[], opener: Statement): Statement | undefined {
  let depth = 0;
  return statements.slice(statements.indexOf(opener)).find(({ tag }) => {
    depth += Number(tag === opener.tag) - Number(tag === `end${opener.tag}`);
    return depth === 0;
  });
}
