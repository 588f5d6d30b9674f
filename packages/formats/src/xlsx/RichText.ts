/** Gathers the text of a string element, whose runs may differ in font. */
export class RichText {
  #text = '';
  #isInText = false;
  /** Japanese text may carry its pronunciation, which is no part of it. */
  #isInReading = false;

  open(name: string): void {
    if (name === 'rPh') this.#isInReading = true;
    else if (name === 't') this.#isInText = !this.#isInReading;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInReading = false;
    else if (name === 't') this.#isInText = false;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = '';
    return text;
  }
}

/** A workbook writes a control character as `_x000D_`. Line breaks become LF, as in CSV. */
export function unescapeText(text: string): string {
  return text
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r+\n?/g, '\n');
}
