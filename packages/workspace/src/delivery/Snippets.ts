import { PipetteError, type Diagnostic, type Location } from '@liquid-pipette/core';
import type { Snippet } from './Delivery.js';
import { rewriteError } from './rewriteError.js';

/** Snippets are compiled as files of their own. This moves their locations to where they are written. */
export class Snippets {
  readonly #known = new Map<string | undefined, { snippet: Snippet; lead: number }>();

  /**
   * @param lead The length of what is put before its text.
   * @returns The file name to compile it under.
   */
  add(snippet: Snippet, lead = 0): string {
    const file = `<snippet ${this.#known.size}>`;
    this.#known.set(file, { snippet, lead });
    return file;
  }

  place<Placed extends Pick<Diagnostic, 'location'>>(diagnostic: Placed): Placed {
    const { location } = diagnostic;
    const known = this.#known.get(location?.file);
    if (!location || !known) return diagnostic;
    const { snippet, lead } = known;
    const shift = (offset: number): number =>
      Math.min(Math.max(offset - lead, 0), snippet.text.length);
    return { ...diagnostic, location: snippet.locate(shift(location.start), shift(location.end)) };
  }

  placeError(error: unknown): unknown {
    return error instanceof PipetteError ? rewriteError(error, (one) => this.place(one)) : error;
  }
}

export function isSnippetFile(file: string): boolean {
  return file.startsWith('<snippet ');
}

/** Gives an error that has no location that of the setting behind it. */
export function locatedAt(error: unknown, location: Location | undefined): unknown {
  if (!location || !(error instanceof PipetteError)) return error;
  return rewriteError(error, (one) => ({ ...one, location: one.location ?? location }));
}
