import { evalToken, Tag, TypeGuards } from 'liquidjs';
import type {
  Context,
  Liquid,
  Parser,
  TagToken,
  Template,
  TopLevelToken,
  ValueToken,
} from 'liquidjs';
import type { ZodType } from 'zod';
import type { Operand } from '../analysis/filters/Operand.js';
import { spanLocator } from '../diagnostics/Span.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { rendererOf } from '../liquidjs/intercept.js';
import { setOwn, type Data } from '../objects.js';
import { printValue, unwrapDrop } from '../liquidjs/values.js';
import { refusePromise, type Task } from '../tasks/Task.js';
import { readArguments, type Argument } from './readArguments.js';
import { READS, WRITES_DATA } from '../liquidjs/tagSymbols.js';

export interface TagDefinition<P, K> {
  /**
   * `true` gives `render` the text between the tags as `content`. With `binds`, `render` runs the
   * body itself, any number of times, and may give those names values.
   */
  block?: boolean | { binds: readonly string[] };
  /** Validates and types the list of positional arguments. */
  positional?: ZodType<P>;
  keywords?: ZodType<K>;
  /** Declares all that `render` and the schemas read. By default, every argument is read whole. */
  reads?(positional: Operand[], keywords: Partial<Record<string, Operand>>): void;
  /** An inline tag's result is escaped as data is, unless this is set. */
  markup?: boolean;
  /** Returns the text. A generator that yields what it would await works sync and async alike. */
  render(call: TagCall<P, K>): unknown;
}

export interface TagCall<P, K> {
  positional: P;
  keywords: K;
  content: string;
  /** Yield this for the text of the body. */
  body(bindings?: Data): unknown;
}

type TagClass = Parameters<Liquid['registerTag']>[1];

/** A tag for `liquid.registerTag` that the analyser understands. */
export function defineTag<P = unknown[], K = Data>(definition: TagDefinition<P, K>): TagClass {
  const { block } = definition;
  const binds = typeof block === 'object' ? block.binds : [];

  class DefinedTag extends Tag {
    readonly written: Argument[];
    readonly templates: Template[] = [];

    constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser) {
      super(token, remaining, liquid);
      this.written = readArguments(this.tokenizer);
      if (!block && !definition.markup) Object.assign(this, { [WRITES_DATA]: true });
      if (!block) return;
      for (let next = remaining.shift(); next; next = remaining.shift()) {
        if (TypeGuards.isTagToken(next) && next.name === `end${token.name}`) return;
        this.templates.push(parser.parseToken(next, remaining));
      }
      throw new Error(`tag ${token.getText()} not closed`);
    }

    *render(context: Context): Task<string> {
      const values: unknown[] = [];
      for (const { value } of this.written) {
        values.push(yield unwrapDrop(yield evalToken(value, context)));
      }
      const [given, named] = splitByKind(this.written, values);
      const positional = this.#validate(definition.positional, given);
      const keywords = this.#validate(definition.keywords, named);
      const body = (bindings: Data = {}): Task<unknown> => this.#renderBody(context, bindings);
      const content = block === true ? printValue(yield body()) : '';

      const result = definition.render({ positional, keywords, content, body });
      return printValue(yield context.sync ? refusePromise(result) : result);
    }

    *#renderBody(context: Context, bindings: Data): Task<unknown> {
      // Exactly the declared names, as the analyser has them.
      const frame = Object.create(null) as Data;
      for (const name of binds) frame[name] = bindings[name];
      context.push(frame);
      try {
        return (yield rendererOf(this.liquid)(this.templates, context)) as unknown;
      } finally {
        context.pop();
      }
    }

    #validate<T>(schema: ZodType<T> | undefined, value: unknown[] | Data): T {
      if (!schema) return value as T;
      const result = schema.safeParse(value);
      if (result.success) return result.data;
      const [issue] = result.error.issues;
      const [key] = issue?.path ?? [];
      const unnamed = this.written.filter(({ name }) => name === undefined);
      const argument =
        typeof key === 'number'
          ? unnamed[key]
          : this.written.findLast(({ name }) => key && name === key);
      const { input, begin, end } = argument?.value ?? this.token;
      const location = spanLocator()({ input, begin, end, file: this.token.file });
      throw PipetteError.input(
        'tag-argument',
        `The tag "${this.name}" cannot take ${describeArgument(key)}. ${issue?.message}.`,
        location,
      );
    }

    arguments(): ValueToken[] {
      return this.written.map(({ value }) => value);
    }

    blockScope(): readonly string[] {
      return binds;
    }

    // eslint-disable-next-line require-yield -- LiquidJS wants a generator
    *children(): Generator<unknown, Template[]> {
      return this.templates;
    }

    [READS](operands: Operand[]): void {
      if (definition.reads) definition.reads(...splitByKind(this.written, operands));
      else for (const operand of operands) operand.read('anything');
    }
  }
  return DefinedTag;
}

/** @param key Of the argument that a schema has refused. Absent if it refused them together. */
function describeArgument(key: PropertyKey | undefined): string {
  if (key === undefined) return 'its arguments';
  return typeof key === 'number' ? `argument ${key + 1}` : `"${String(key)}"`;
}

function splitByKind<T>(
  written: readonly Argument[],
  values: readonly T[],
): [T[], Record<string, T>] {
  const keywords: Record<string, T> = {};
  const positional = values.filter((value, at) => {
    const name = written[at]?.name;
    if (name !== undefined) setOwn(keywords, name, value);
    return name === undefined;
  });
  return [positional, keywords];
}
