import { PipetteError, type Rendered } from '@liquid-pipette/core';

/** What is around the repeated part of a feed. It is kept once, so it must be the same for all. */
export class Wrapper {
  #first: { text: string; plain: string } | undefined;

  /**
   * @param what The part that repeats, such as `<item>`.
   * @param withoutSpace Drops the white space that means nothing in this format.
   */
  constructor(
    private readonly what: string,
    private readonly withoutSpace: (text: string) => string,
  ) {}

  /** @param advice For an output that lacks the part, which then is all wrapper. */
  check({ output, trace }: Rendered, start: number, end: number, advice?: () => string): void {
    const text = output.slice(0, start) + output.slice(end);
    const first = (this.#first ??= { text, plain: this.withoutSpace(text) });
    if (text === first.text || this.withoutSpace(text) === first.plain) return;
    let at = 0;
    while (text[at] === first.text[at]) at++;
    throw PipetteError.input(
      'combine',
      advice?.() ??
        `What is around ${this.what} is not the same as in the first output, and only one can be kept. Print the same there for all, or move this inside ${this.what}.`,
      trace?.locate(at < start ? at : at + end - start),
    );
  }
}
