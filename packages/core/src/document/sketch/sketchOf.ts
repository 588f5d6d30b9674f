import type { CaseTag, IfTag, Liquid, Template, Token } from 'liquidjs';
import { fixedKey } from '../../analysis/expressions/reference.js';
import { builtInFilterName, stockName } from '../../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../../liquidjs/tagFields.js';
import { filterCalls, textStart } from '../../liquidjs/tokens.js';
import type { Document } from '../Document.js';
import { partialArguments } from '../partialArguments.js';
import { AllValues } from './AllValues.js';
import { Certainties } from './Certainties.js';
import { afterFilter, contentOfSketch, mixed } from './contents.js';
import { bareName, evaluate, type Evaluator, type Expression } from './evaluate.js';
import { ANYTHING, DATA, MARKUP, measure } from './Sketch.js';
import type { Branch, Content, Hole, Part, Sketch } from './Sketch.js';

const NO_NAMES = new Map<string, Sketch>();
/** Partials and captures may be put in so many times over. The rest is taken for unknown. */
const MAX_GROWTH = 8;
const MAX_DEPTH = 100;

export function sketchOf(document: Document): Sketch {
  return new Sketcher(document).body(document.own.templates);
}

class Sketcher implements Evaluator {
  readonly liquid: Liquid;
  readonly #allValues: AllValues;
  readonly #running = new Set<readonly Template[]>();
  #variables: Certainties;
  #budget: number;
  #captures = 0;
  /** A `break` here would go straight to the end of a loop. */
  #canJump = false;
  #strayJumps = 0;

  constructor(private readonly document: Document) {
    this.liquid = document.liquid;
    this.#allValues = new AllValues(document);
    this.#variables = new Certainties(this.document.bindings);
    this.#budget = MAX_GROWTH * document.loader.size + 100_000;
  }

  read(name: string): Content {
    const held = this.#recall(name);
    return held ? contentOfSketch(held) : this.#allValues.read(name);
  }

  body(nodes: readonly Template[]): Sketch {
    const [first] = nodes;
    if (!first) return [];
    if (this.#running.has(nodes) || this.#running.size > MAX_DEPTH || this.#budget < 0) {
      this.#variables.forget();
      return [hole(ANYTHING, first.token)];
    }
    this.#running.add(nodes);
    const parts: Part[] = [];
    for (const node of nodes) for (const part of this.#node(node)) parts.push(part);
    this.#running.delete(nodes);
    return parts;
  }

  #node(node: Template): Sketch {
    const { token } = node;
    this.#budget -= token.end - token.begin;
    const name = stockName(node);
    switch (name) {
      case 'html':
        return this.#text(fieldsOf('html', node).str, token, textStart(token));
      case 'raw':
        return this.#raw(node);
      case 'output':
      case 'echo':
        return this.#print(node, name === 'echo').map((part) =>
          part.type === 'hole' && this.#captures ? { ...part, isCaptured: true } : part,
        );
      case 'cycle': {
        const { candidates } = fieldsOf('cycle', node);
        return [hole(mixed(candidates.map((one) => evaluate(one, token, this))), token)];
      }
      case 'increment':
      case 'decrement':
        return [hole(DATA, token)];
      case 'assign': {
        const { identifier, value } = fieldsOf('assign', node);
        this.#variables.set(identifier.content, this.#value(value, token));
        return [];
      }
      case 'capture':
        return this.#capture(node);
      case 'liquid':
        return branchesOf(node).flatMap((body) => this.body(body));
      case 'if':
      case 'unless':
        return this.#conditional(node as Template & IfTag, name === 'unless');
      case 'case':
        return this.#case(node as Template & CaseTag);
      case 'for':
        return this.#for(node);
      case 'break':
      case 'continue':
        if (this.#canJump) return [{ type: name }];
        this.#strayJumps++;
        return [hole(ANYTHING, token)];
      case 'include':
      case 'render':
        return this.#partial(node, name === 'render');
      case 'comment':
      case '#':
        return [];
      case 'layout':
        return this.#rearranged(fieldsOf('layout', node).templates, token);
      case 'block':
      case 'tablerow':
        return this.#rearranged(branchesOf(node)[0] ?? [], token);
      default:
        this.#variables.forget();
        return [hole(MARKUP, token)];
    }
  }

  #text(text: string, token: Token, start: number): Sketch {
    return text ? [{ type: 'text', text, token, start, isCaptured: this.#captures > 0 }] : [];
  }

  #raw(node: Template): Sketch {
    const text = (node as Template & { render(): string }).render();
    return this.#text(text, node.token, node.token.end);
  }

  #print(node: Template, isEcho: boolean): Sketch {
    const { token } = node;
    const { value } = fieldsOf('echo', node);
    if (!value) return [];
    const { outputEscape } = this.liquid.options;
    if (!isEcho || !outputEscape || filterCalls(value).at(-1)?.raw) {
      const parts = this.#value(value, token);
      if (parts[0]?.type === 'hole' && parts[0].token === token) return parts;
      return [{ type: 'text', text: '', token, start: token.begin, isCaptured: false }, ...parts];
    }
    const builtIn = builtInFilterName(outputEscape);
    const use = { builtIn, isRaw: false, filter: undefined, statement: token, args: [] };
    return [hole(afterFilter(evaluate(value, token, this), use), token)];
  }

  #value(expression: Expression, token: Token): Sketch {
    const name = bareName(expression);
    const held = name === undefined ? undefined : this.#recall(name);
    if (!held) return [hole(evaluate(expression, token, this), token)];
    const [only] = held;
    return held.length === 1 && only?.type === 'hole' ? [hole(only, token)] : held;
  }

  #recall(name: string): Sketch | undefined {
    const held = this.#budget < 0 ? undefined : this.#variables.get(name);
    const { size, depth } = measure(held ?? []);
    this.#budget -= size;
    return depth > MAX_DEPTH ? undefined : held;
  }

  #capture(node: Template): Sketch {
    const { variable, templates } = fieldsOf('capture', node);
    const strayJumps = this.#strayJumps;
    this.#captures++;
    const parts = this.#jumping(false, () => this.body(templates));
    this.#captures--;
    this.#allValues.captureOf(templates).branches.push({ parts, tag: node.token });
    // Alone, a value takes the place of each output that prints it, and its own output must not be lost.
    const [only, other] = parts;
    const isOneValue = only?.type === 'hole' && !other;
    this.#variables.set(
      variable,
      isOneValue ? [{ ...only, captures: [parts], hasOtherText: false }] : parts,
    );
    return this.#strayJumps > strayJumps ? [hole(ANYTHING, node.token)] : [];
  }

  #conditional(node: Template & IfTag, isNegated: boolean): Sketch {
    // Authors switch a part off with `if false`.
    const isOff = (at: number): boolean => {
      const [head, more] = node.branches[at]?.value.initial.postfix ?? [];
      return !more && head?.getText() === (isNegated && !at ? 'true' : 'false');
    };
    const bodies = branchesOf(node);
    const branches = bodies
      .filter((_body, at) => !isOff(at))
      .map((body) => this.#branch(body, node));
    const unreached = bodies
      .filter((_body, at) => isOff(at))
      .map((body) => this.#apart(() => this.body(body)));
    return [{ type: 'choice', branches, unreached }];
  }

  #case(node: Template & CaseTag): Sketch {
    const keys = node.branches.flatMap(({ values }) => values.map(fixedKey));
    const bodies = branchesOf(node);
    if (!keys.includes(undefined) && new Set(keys).size === keys.length)
      return [choice(bodies.map((body) => this.#branch(body, node)))];
    // LiquidJS runs every `when` that matches.
    return this.#jumping(false, () =>
      bodies.map((body) => choice([this.#branch(body, node), this.#branch([], node)])),
    );
  }

  #for(node: Template): Sketch {
    const { token } = node;
    const { variable, collection } = fieldsOf('for', node);
    const [body = [], otherwise = []] = branchesOf(node);
    const item = [hole(mixed([evaluate(collection, token, this)]), token)];
    const parts = this.#variables.inside('repeated', new Map([[variable, item]]), () =>
      this.#jumping(true, () => this.body(body)),
    );
    const turns = { parts: [{ type: 'loop', parts } as const], tag: token };
    return [choice([turns, this.#branch(otherwise, node)])];
  }

  #partial(node: Template, isIsolated: boolean): Sketch {
    const { token } = node;
    const templates = this.document.loader.calledBy(node);
    if (!templates) {
      if (!isIsolated) this.#variables.forget();
      return [hole(MARKUP, token)];
    }
    const given = partialArguments(node, this.liquid);
    const bound = new Map(
      given.map(({ name, value, isItem }): [string, Sketch] => [
        name,
        isItem ? [hole(mixed([evaluate(value, token, this)]), token)] : this.#value(value, token),
      ]),
    );
    const isLoop = given.some(({ isItem }) => isItem);
    const run = (): Sketch =>
      this.#variables.inside(isLoop ? 'repeated' : 'once', bound, () =>
        this.#jumping(false, () => this.body(templates)),
      );
    const parts = isIsolated ? this.#apart(run) : run();
    if (!isLoop) return parts;
    return [choice([{ parts: [{ type: 'loop', parts }], tag: token }, this.#branch([], node)])];
  }

  /** A body that is printed elsewhere, or among text that is not followed. */
  #rearranged(body: readonly Template[], token: Token): Sketch {
    this.#variables.forget();
    const parts = this.#variables.inside('repeated', NO_NAMES, () =>
      this.#jumping(false, () => this.body(body)),
    );
    return [hole(ANYTHING, token), ...parts];
  }

  #branch(body: readonly Template[], { token }: Template): Branch {
    return { parts: this.#variables.inside('once', NO_NAMES, () => this.body(body)), tag: token };
  }

  /** With variables of its own. */
  #apart(sketch: () => Sketch): Sketch {
    const outer = this.#variables;
    this.#variables = new Certainties(this.document.bindings);
    const parts = sketch();
    this.#variables = outer;
    return parts;
  }

  #jumping<T>(canJump: boolean, sketch: () => T): T {
    const outer = this.#canJump;
    this.#canJump = canJump;
    const result = sketch();
    this.#canJump = outer;
    return result;
  }
}

function hole(content: Content, token: Token): Hole {
  const { kind, literals, escaping, captures, hasOtherText, hasCodes, spoiling, text } = content;
  return {
    type: 'hole',
    kind,
    literals,
    escaping,
    captures,
    hasOtherText,
    hasCodes,
    spoiling,
    text,
    token,
  };
}

function choice(branches: readonly Branch[]): Part {
  return { type: 'choice', branches };
}
