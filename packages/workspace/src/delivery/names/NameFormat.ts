import type { Analysis, Kind, Location, Printed, Report } from '@liquid-pipette/core';
import { dataOutputs } from '../dataOutputs.js';

export interface NameSettings {
  /** Its kind's `finish` gets each name that has no folder. */
  kind: Kind;
  file: string;
  /** How the user gives it, such as `--name`. */
  setting: string;
  /** Every slash of its own makes a folder. A name format of Connect's keeps only what follows the last. */
  isPath: boolean;
}

export const TAG = /\{\{[^]*?\}\}|\{%[^]*?%\}/g;
const BLANK = /^[\s\p{Cf}]*$/u;
const MEANT_BLANK = /\|\s*default:\s*(?:'\s*'|"\s*")/;
/** The start of a name or folder, up to a dot that has only separators before it. */
const NO_STEM = /(?<=^|\/)[\s_-]*\./g;
const FOLDER_ADVICE = 'Put a folder that is the same for every file in --out.';

/** Tells the format's own text from the data in a name, and lets only the former make a folder. */
export class NameFormat {
  /** The format with each tag masked, so that what is left is its own text. */
  readonly #own: string;
  readonly #firstTag: number;
  /** The text around the output of a format such as `{{ id }}.xml`. */
  readonly #frame: { before: number; after: number } | undefined;
  /** Where the outputs start that must not be blank. A variable for an optional part may be. */
  #required = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly settings: NameSettings,
  ) {
    this.#own = text.replace(TAG, (tag) => '\0'.repeat(tag.length));
    const [first, ...others] = text.matchAll(TAG);
    this.#firstTag = first?.index ?? Infinity;
    if (first?.[0].startsWith('{{') && !others.length && !/\s/.test(this.#own))
      this.#frame = { before: first.index, after: text.length - first.index - first[0].length };
  }

  learn(analysis: Analysis): void {
    const required = dataOutputs(analysis).filter(
      ({ file, start, end }) =>
        file === this.settings.file && !MEANT_BLANK.test(this.text.slice(start, end)),
    );
    this.#required = new Set(required.map(({ start }) => start));
  }

  finish(printed: Printed, report: Report): string {
    const { text } = printed;
    const slashes = text.includes('/') ? Array.from(text.matchAll(/\//g), (one) => one.index) : [];
    const hasFolders =
      this.settings.isPath || slashes.some((at) => this.#followsTag(printed.locate(at)));
    const blank = this.#findBlankPart(printed) ?? this.#findBlankStem(printed);
    if (blank) {
      const message = `The name "${text}" has a blank where data should be. Fill in the data, or add a "default" or an "if".`;
      report({ rule: 'file-name', severity: 'error', message, location: blank });
    }
    if (!hasFolders) return this.#withoutFolders(printed, report);

    const fromData = slashes.find((at) => !this.#isOwn(printed.locate(at)));
    if (fromData !== undefined) {
      const message = `The name "${text}" has a slash that comes from the data. Only a slash written in ${this.settings.setting} makes a folder. Add | replace: '/', '-'.`;
      report({ rule: 'file-name', severity: 'error', message, location: printed.locate(fromData) });
    }
    return text.replace(/^(?:\.\/)+|[\r\n]+$/g, '');
  }

  #withoutFolders(printed: Printed, report: Report): string {
    const name = this.settings.kind.finish?.(printed, (warning) => {
      // Each name is vetted when it is claimed, whatever its kind.
      if (warning.rule === 'file-name') return;
      const advice = this.#isOwn(warning.location) ? ` ${FOLDER_ADVICE}` : '';
      report({ ...warning, message: warning.message + advice });
    });
    if (name === undefined) return printed.text;
    // As with the house id "HL/", of which only the extension would be left.
    if (name !== printed.text && /^\.\w+$/.test(name) && !this.#own.includes(`/${name}`)) {
      const message = `The name "${printed.text}" has only "${name}" after its last slash. Add | replace: '/', '-'.`;
      report({ rule: 'file-name', severity: 'error', message });
    }
    return name;
  }

  #findBlankPart(printed: Printed): Location | undefined {
    // Listing the outputs is slow, and the commonest format needs none of it.
    const { text } = printed;
    const frame = this.#frame;
    if (frame && !BLANK.test(text.slice(frame.before, text.length - frame.after))) return undefined;
    return printed.outputs.find(
      ({ location, texts }) =>
        this.#required.has(location.start) && texts.some((part) => BLANK.test(part)),
    )?.location;
  }

  /** Finds the `.xml` that is left when a condition or a default lets nothing through. */
  #findBlankStem({ text, locate }: Printed): Location | undefined {
    if (text.search(NO_STEM) < 0) return undefined;
    return Array.from(text.matchAll(NO_STEM), ({ index, 0: stem }) =>
      locate(index + stem.length - 1),
    ).find((dot) => this.#followsTag(dot) && !/\/[\s_-]*$/.test(this.#own.slice(0, dot?.start)));
  }

  #isOwn(location: Location | undefined): location is Location {
    return location?.file === this.settings.file && this.#own[location.start] !== '\0';
  }

  #followsTag(location: Location | undefined): boolean {
    return this.#isOwn(location) && location.start > this.#firstTag;
  }
}
