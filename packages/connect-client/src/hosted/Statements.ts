import type { Location } from '@liquid-pipette/core';
import { lastUpTo } from '@liquid-pipette/core/internal';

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
    const found = lastUpTo(this.#inOrder, start, ({ location }) => location.start);
    return file === this.file && found && end <= found.location.end ? found : undefined;
  }
}

/** The same for every location that starts at one place. */
export function keyOf({ file, start }: Location): string {
  return `${file}:${start}`;
}
