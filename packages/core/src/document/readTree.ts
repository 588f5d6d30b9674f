import type { Liquid, Tag, Template, Token } from 'liquidjs';
import { callsPartial } from '../language/tags.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { heldBodies } from '../liquidjs/customTags.js';
import { branchesOf, fieldsOf } from '../liquidjs/tagFields.js';
import type { Pipeline } from '../liquidjs/tokens.js';
import type { Range } from '../syntax/Range.js';
import { partialArguments } from './partialArguments.js';

/** What gives a name a value: an expression, or the body of a `capture`. A counter has an empty body. */
export type Definition = { name: string } & (
  { value: Token | Pipeline; statement: Token } | { body: readonly Template[] }
);

/** What LiquidJS made of one file. */
export interface Tree {
  /** The tags and outputs, by where they start. */
  nodes: Map<number, Template>;
  /** The text between them. That of `raw` and `comment` is no part of it. */
  texts: Range[];
  /** The tags that call a partial. */
  calls: Template[];
  definitions: Definition[];
}

export function readTree(templates: readonly Template[], liquid: Liquid): Tree {
  const tree: Tree = { nodes: new Map(), texts: [], calls: [], definitions: [] };
  const bodies = new Set([templates]);
  for (const body of bodies) {
    for (const node of body) {
      const name = builtInName(node);
      const { begin: start, end } = node.token;
      if (name === 'html') tree.texts.push({ start, end });
      else tree.nodes.set(start, node);
      if (name === 'html' || name === 'output') continue;
      if (callsPartial(name)) tree.calls.push(node);
      tree.definitions.push(...definitionsIn(node, name, liquid));
      for (const inner of bodiesOf(node, name)) bodies.add(inner);
    }
  }
  return tree;
}

export function bodiesOf(node: Template, name: string): Template[][] {
  if (name === 'capture' || name === 'layout') return [fieldsOf(name, node).templates];
  return name ? branchesOf(node) : [heldBodies(node as Tag)];
}

function definitionsIn(node: Template, tag: string, liquid: Liquid): Definition[] {
  const statement = node.token;
  switch (tag) {
    case 'assign': {
      const { identifier, value } = fieldsOf('assign', node);
      return [{ name: identifier.content, value, statement }];
    }
    case 'capture': {
      const { variable, templates } = fieldsOf('capture', node);
      return [{ name: variable, body: templates }];
    }
    case 'for':
    case 'tablerow': {
      const { variable, collection } = fieldsOf('for', node);
      return [{ name: variable, value: collection, statement }];
    }
    case 'increment':
    case 'decrement':
      return [{ name: fieldsOf('counter', node).identifier.content, body: [] }];
    case 'include':
    case 'render':
      return partialArguments(node, liquid).map(({ name, value }) => ({ name, value, statement }));
    default:
      return [];
  }
}
