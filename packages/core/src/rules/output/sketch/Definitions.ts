import type { Template, Token } from 'liquidjs';
import { TAGS } from '../../../language/tags.js';
import { builtInName } from '../../../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../../../liquidjs/tagFields.js';
import { getOrCreate } from '../../../objects.js';
import type { TreeContext } from '../../TreeContext.js';
import { argumentsOf } from './bindings.js';
import { mixed } from './contents.js';
import { evaluate, type Evaluator, type Expression } from './evaluate.js';
import { ANYTHING, DATA, MARKUP, type Content } from './Sketch.js';

type Definition = { value: Expression; statement: Token } | { body: readonly Template[] };

const MAX_DEPTH = 50;

/** Every value that each name is given, anywhere. It is asked where `Certainties` has no answer. */
export class Definitions implements Evaluator {
  readonly liquid: TreeContext['liquid'];
  readonly #byName = new Map<string, Definition[]>();
  readonly #contents = new Map<string, Content>();
  readonly #reading: string[] = [];
  readonly #locals: ReadonlySet<string>;
  readonly #globals: ReadonlySet<string>;

  constructor({ templates, liquid, loader, analysis }: TreeContext) {
    this.liquid = liquid;
    this.#locals = new Set(analysis.locals.names);
    this.#globals = new Set(analysis.globals.names);
    const bodies = new Set([templates]);
    for (const body of bodies) {
      for (const node of body) {
        const partial = loader.calledBy(node);
        for (const inner of [...this.#note(node), ...(partial ? [partial] : [])]) bodies.add(inner);
      }
    }
  }

  countOf(name: string): number {
    return this.#byName.get(name)?.length ?? 0;
  }

  read(name: string): Content {
    const definitions = this.#byName.get(name);
    // The body of a custom tag may have assigned it.
    if (!definitions) return this.#locals.has(name) ? ANYTHING : DATA;
    // A text that grows by itself holds no more than its other parts do.
    if (this.#reading.at(-1) === name) return DATA;
    if (this.#reading.includes(name) || this.#reading.length > MAX_DEPTH) return ANYTHING;
    return getOrCreate(this.#contents, name, () => {
      this.#reading.push(name);
      const contents = definitions.map((one) =>
        'body' in one ? this.#printedBy(one.body) : evaluate(one.value, one.statement, this),
      );
      this.#reading.pop();
      const content = mixed(contents);
      const { language } = content.escaping ?? {};
      // Before it is assigned, a name stands for the data.
      const isAlwaysEscaped =
        !this.#globals.has(name) &&
        contents.every(({ escaping }) => escaping?.language === language);
      return isAlwaysEscaped ? content : { ...content, escaping: undefined };
    });
  }

  /** Returns the bodies of the node. */
  #note(node: Template): readonly Template[][] {
    const name = builtInName(node);
    const define = (variable: string, definition: Definition): void =>
      void getOrCreate(this.#byName, variable, () => []).push(definition);
    const statement = node.token;
    if (name === 'assign') {
      const { identifier, value } = fieldsOf('assign', node);
      define(identifier.content, { value, statement });
    } else if (name === 'capture') {
      const { variable, templates } = fieldsOf('capture', node);
      define(variable, { body: templates });
      return [templates];
    } else if (name === 'for' || name === 'tablerow') {
      const { variable, collection } = fieldsOf('for', node);
      define(variable, { value: collection, statement });
    } else if (name === 'increment' || name === 'decrement') {
      define(fieldsOf('counter', node).identifier.content, { body: [] });
    } else if (name === 'include' || name === 'render') {
      for (const given of argumentsOf(node, this.liquid))
        define(given.name, { value: given.value, statement });
    }
    return name === 'layout' ? [fieldsOf('layout', node).templates] : branchesOf(node);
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
