import { TAGS } from '../language/tags.js';
import type { Statement } from './Statement.js';

/** Follows which blocks are open while a template's tags are passed in order. It need not parse. */
export class OpenBlocks {
  /** The opening tags, outermost first. */
  readonly open: { tag: string; statement: Statement }[] = [];
  /** How often each tag is written in the whole template. */
  readonly #written = new Map<string, number>();
  readonly #openCounts = new Map<string, number>();

  /** @param declared The application's own block tags. Any tag whose end tag is written is one too. */
  constructor(
    statements: readonly Statement[],
    private readonly declared: readonly string[] = [],
  ) {
    for (const { tag } of statements) count(this.#written, tag, 1);
  }

  get innermost(): string | undefined {
    return this.open.at(-1)?.tag;
  }

  /**
   * An end tag also ends whatever was left open inside its block.
   * @param tag What the statement was meant as, if it is misspelt.
   */
  pass(statement: Statement, tag: string = statement.tag): void {
    const ended = tag.startsWith('end') ? tag.slice('end'.length) : '';
    if (this.#isBlock(tag)) {
      this.open.push({ tag, statement });
      count(this.#openCounts, tag, 1);
    } else if (this.#openCounts.get(ended)) {
      const from = this.open.findLastIndex((one) => one.tag === ended);
      for (const one of this.open.splice(from)) count(this.#openCounts, one.tag, -1);
    }
  }

  hasEndTag(name: string): boolean {
    return this.#written.has(`end${name}`);
  }

  /** How many more times the template opens this block than it ends it. */
  missingEnds(name: string): number {
    return (this.#written.get(name) ?? 0) - (this.#written.get(`end${name}`) ?? 0);
  }

  #isBlock(tag: string): boolean {
    if (TAGS.has(tag)) return !!TAGS.get(tag)?.body;
    return !!tag && (this.declared.includes(tag) || this.hasEndTag(tag));
  }
}

/** The opening tags of the blocks that a statement is in, outermost first. */
export function blocksAround(
  statements: readonly Statement[],
  inner: Statement,
  declared: readonly string[],
): Statement[] {
  const blocks = new OpenBlocks(statements, declared);
  for (const statement of statements.slice(0, statements.indexOf(inner))) blocks.pass(statement);
  return blocks.open.map(({ statement }) => statement);
}

export function endTagOf(
  statements: readonly Statement[],
  opener: Statement,
): Statement | undefined {
  const blocks = new OpenBlocks(statements);
  return statements.slice(statements.indexOf(opener)).find((statement) => {
    blocks.pass(statement);
    return !blocks.open.length;
  });
}

function count(counts: Map<string, number>, name: string, more: number): void {
  counts.set(name, (counts.get(name) ?? 0) + more);
}
