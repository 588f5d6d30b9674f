import { PipetteError } from '@liquid-pipette/core';
import { Tag, Tokenizer, TypeGuards } from 'liquidjs';
import type { Liquid, Parser, TagToken, Template, TopLevelToken } from 'liquidjs';
import type { LiquidSettings } from '../config/liquidSchema.js';

type TagClass = Parameters<Liquid['registerTag']>[1];

/** Stands in for each declared name that the engine lacks: enough to parse, but not to render. */
export function declare(liquid: Liquid, { filters, tags }: Required<LiquidSettings>): void {
  for (const name of filters) {
    if (Object.hasOwn(liquid.filters, name)) continue;
    liquid.registerFilter(name, () => {
      throw onlyDeclared('filter', name);
    });
  }
  for (const [name, declaration] of Object.entries(tags)) {
    if (Object.hasOwn(liquid.tags, name)) continue;
    const type = typeof declaration === 'string' ? declaration : declaration.type;
    const isAlias = type === 'include' || type === 'render';
    liquid.registerTag(name, isAlias ? (liquid.tags[type] as TagClass) : standIn(type));
  }
}

function standIn(type: 'inline' | 'block' | 'inline-or-block' | 'raw'): TagClass {
  return class extends Tag {
    readonly templates: Template[] = [];

    constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser) {
      super(token, remaining, liquid);
      if (type === 'inline') return;
      if (type === 'inline-or-block' && !isEnded(token, remaining)) {
        // The analysis would search the text for the body of a block that holds none.
        const nothing = new Tokenizer(token.input, undefined, token.file, [token.end, token.end]);
        this.templates.push(parser.parseToken(nothing.readHTMLToken([]), remaining));
        return;
      }
      for (let next = remaining.shift(); next; next = remaining.shift()) {
        if (TypeGuards.isTagToken(next) && next.name === `end${token.name}`) return;
        if (type !== 'raw') this.templates.push(parser.parseToken(next, remaining));
      }
      throw new Error(`tag ${token.getText()} not closed`);
    }

    render(): never {
      throw onlyDeclared('tag', this.name);
    }

    // eslint-disable-next-line require-yield -- LiquidJS wants a generator
    *children(): Generator<unknown, Template[]> {
      return this.templates;
    }
  };
}

const hasEndTag = new WeakMap<TopLevelToken, boolean>();

/** An end tag belongs to the nearest tag of its name. One pass answers for the rest of the file. */
function isEnded(token: TagToken, remaining: readonly TopLevelToken[]): boolean {
  const open: TagToken[] = [];
  for (const next of hasEndTag.has(token) ? [] : [token, ...remaining]) {
    if (!TypeGuards.isTagToken(next)) continue;
    hasEndTag.set(next, false);
    if (!next.name.startsWith('end')) {
      open.push(next);
      continue;
    }
    const at = open.findLastIndex(({ name }) => next.name === `end${name}`);
    // With no opening tag here, it ends a block around them all.
    const [opener] = open.splice(Math.max(at, 0));
    if (opener && at >= 0) hasEndTag.set(opener, true);
  }
  return hasEndTag.get(token) === true;
}

function onlyDeclared(what: 'tag' | 'filter', name: string): PipetteError {
  return PipetteError.environment(
    'only-declared',
    `The config declares the ${what} "${name}", which is enough to check it but not to render it. Load its code with --plugin FILE.`,
  );
}
