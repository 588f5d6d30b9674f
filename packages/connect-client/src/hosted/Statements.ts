import type { Location } from '@liquid-pipette/core';

/** Some of the tags or outputs of one file, to look up the one that holds a reference. */
export class Statements<T extends { location: Location }> {
  readonly #inOrder: readonly T[];

  constructor(
    statements: readonly T[],
    private readonly file: string | undefined,
  ) {
    this.#inOrder = statements
      .filter(({ location }) => location.file === file)
      .sort((a, b) => a.location.start - b.location.start);
  }

  holding({ file, start, end }: Location): T | undefined {
    let [low, high] = [0, this.#inOrder.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#inOrder[middle] as T).location.start <= start) low = middle + 1;
      else high = middle;
    }
    const found = this.#inOrder[low - 1];
    return file === this.file && found && end <= found.location.end ? found : undefined;
  }
}

/** The same for every location that starts at one place. */
export function keyOf({ file, start }: Location): string {
  return `${file}:${start}`;
}
