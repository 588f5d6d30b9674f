import { PipetteError } from '@liquid-pipette/core';
import { Tag, TypeGuards } from 'liquidjs';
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

function standIn(type: 'inline' | 'block' | 'raw'): TagClass {
  return class extends Tag {
    readonly templates: Template[] = [];

    constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser) {
      super(token, remaining, liquid);
      if (type === 'inline') return;
      for (let next = remaining.shift(); next; next = remaining.shift()) {
        if (TypeGuards.isTagToken(next) && next.name === `end${token.name}`) return;
        if (type === 'block') this.templates.push(parser.parseToken(next, remaining));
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

function onlyDeclared(what: 'tag' | 'filter', name: string): PipetteError {
  return PipetteError.environment(
    'only-declared',
    `The config declares the ${what} "${name}", which is enough to check it but not to render it. Load its code with --plugin FILE.`,
  );
}
