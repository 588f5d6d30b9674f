import { evalToken, Tag } from 'liquidjs';

/** A custom block tag that is known to the analyser only through LiquidJS's hooks. */
export class TwiceTag extends Tag {
  templates = [];

  constructor(token, remaining, liquid, parser) {
    super(token, remaining, liquid);
    this.value = this.tokenizer.readValueOrThrow();
    const stream = parser
      .parseStream(remaining)
      .on(`tag:end${token.name}`, () => stream.stop())
      .on('template', (template) => this.templates.push(template));
    stream.start();
  }

  *render(context, emitter) {
    context.push({ p: yield evalToken(this.value, context) });
    yield this.liquid.renderer.renderTemplates(this.templates, context, emitter);
    yield this.liquid.renderer.renderTemplates(this.templates, context, emitter);
    context.pop();
  }

  arguments() {
    return [this.value];
  }

  blockScope() {
    return ['p'];
  }

  // eslint-disable-next-line require-yield -- the hook must be a generator
  *children() {
    return this.templates;
  }
}

/** The same with no hooks, so that only `DECLARED` tells of it. */
export class AgainTag extends TwiceTag {
  arguments = undefined;
  blockScope = undefined;
  children = undefined;
}

export const DECLARED = { again: { type: 'block', binds: ['p'] } };
