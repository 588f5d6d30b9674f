import type { Liquid, Template } from 'liquidjs';
import { TAGS } from '../../language/tags.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../../liquidjs/tagFields.js';
import { getOrCreate } from '../../objects.js';
import type { Document } from '../Document.js';
import { mixed } from './contents.js';
import { evaluate, type Evaluator } from './evaluate.js';
import { ANYTHING, DATA, MARKUP, type Branch, type Content, type Sketch } from './Sketch.js';

const MAX_DEPTH = 50;

/** All that a name may hold, from every value that it is given. It is asked where `Certainties` has no answer. */
export class AllValues implements Evaluator {
  readonly liquid: Liquid;
  readonly #contents = new Map<string, Content>();
  readonly #captured = new Map<readonly Template[], { sketch: Sketch; branches: Branch[] }>();
  readonly #reading: string[] = [];
  #globals: ReadonlySet<string> | undefined;
  readonly #locals: ReadonlySet<string>;

  constructor(private readonly document: Document) {
    this.liquid = document.liquid;
    this.#locals = new Set(document.analysis.locals.names);
  }

  /** A name may be read before its capture has been sketched, so its sketch is filled in later. */
  captureOf(body: readonly Template[]): { sketch: Sketch; branches: Branch[] } {
    return getOrCreate(this.#captured, body, () => {
      const branches: Branch[] = [];
      return { sketch: [{ type: 'choice', branches }], branches };
    });
  }

  read(name: string): Content {
    const definitions = this.document.bindings.definitionsOf(name);
    // A custom tag may have assigned it.
    if (!definitions.length) return this.#locals.has(name) ? ANYTHING : DATA;
    // A text that grows by itself holds no more than its other parts do.
    if (this.#reading.at(-1) === name) return DATA;
    if (this.#reading.includes(name) || this.#reading.length > MAX_DEPTH) return ANYTHING;
    return getOrCreate(this.#contents, name, () => {
      this.#reading.push(name);
      const contents = definitions.map((one) =>
        'body' in one
          ? {
              ...this.#printedBy(one.body),
              captures: [this.captureOf(one.body).sketch],
              hasOtherText: false,
            }
          : evaluate(one.value, one.statement, this),
      );
      this.#reading.pop();
      const content = mixed(contents);
      if (!content.escaping) return content;
      this.#globals ??= new Set(this.document.analysis.globals.names);
      const { language } = content.escaping;
      // Before it is assigned, a name stands for the data.
      const isAlwaysEscaped =
        !this.#globals.has(name) &&
        contents.every(({ escaping }) => escaping?.language === language);
      return isAlwaysEscaped ? content : { ...content, escaping: undefined };
    });
  }

  #printedBy(body: readonly Template[]): Content {
    return mixed(
      body.map((node): Content => {
        const name = builtInName(node);
        if (name === 'html') return { kind: 'data', literals: [fieldsOf('html', node).str] };
        if (name === 'output' || name === 'echo') {
          const { value } = fieldsOf('echo', node);
          return value ? evaluate(value, node.token, this) : DATA;
        }
        if (TAGS.get(name)?.isQuiet) return DATA;
        const branches = branchesOf(node);
        if (!branches.length) return name ? ANYTHING : MARKUP;
        const inner = branches.map((branch) => this.#printedBy(branch));
        return mixed(name === 'tablerow' ? [MARKUP, ...inner] : inner);
      }),
    );
  }
}
