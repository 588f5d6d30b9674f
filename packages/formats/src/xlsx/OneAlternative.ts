import type { Attributes, Visitor } from './walkXml.js';

/** The usual prefixes of Excel's own extensions, whose elements are laid out as the standard's are. */
const KNOWN = /^(?:x14|x15|xr)\w*$/;

/** `mc:AlternateContent` holds one thing in several forms, of which a visitor hears only one. */
export class OneAlternative implements Visitor {
  /** For each open `AlternateContent`, whether a branch of it has been taken. */
  readonly #isTaken: boolean[] = [];
  #skippedDepth = 0;

  constructor(private readonly visitor: Visitor) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.#skippedDepth) this.#skippedDepth++;
    else if (name === 'AlternateContent') this.#isTaken.push(false);
    else if (name === 'Choice' || name === 'Fallback') {
      const needs = attributes()['Requires']?.trim().split(/\s+/) ?? [];
      const wasTaken = this.#isTaken.pop() ?? false;
      const isTaken = !wasTaken && needs.every((prefix) => KNOWN.test(prefix));
      this.#isTaken.push(wasTaken || isTaken);
      if (!isTaken) this.#skippedDepth = 1;
    } else this.visitor.open(name, attributes);
  }

  close(name: string): void {
    if (this.#skippedDepth) this.#skippedDepth--;
    else if (name === 'AlternateContent') this.#isTaken.pop();
    else if (name !== 'Choice' && name !== 'Fallback') this.visitor.close?.(name);
  }

  text(text: string): void {
    if (!this.#skippedDepth) this.visitor.text?.(text);
  }
}
