export interface Field {
  text: string;
  start: number;
  end: number;
  /** `unclosed` has taken the rest of the file. `stray` has a quote that was not doubled. */
  quoting: 'none' | 'quoted' | 'unclosed' | 'stray';
}

/** Splits CSV into rows of fields, with the place of each. Any line ending will do. */
export class CsvScanner {
  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    public offset: number,
  ) {}

  get isDone(): boolean {
    return this.offset >= this.text.length;
  }

  nextRow(): Field[] {
    const fields: Field[] = [];
    let ending: string | undefined;
    do {
      const field = this.#field(this.offset);
      fields.push(field);
      ending = this.text[field.end];
      this.offset = field.end + 1;
    } while (ending === this.delimiter);
    if (ending === '\r' && this.text[this.offset] === '\n') this.offset++;
    return fields;
  }

  #field(start: number): Field {
    const { text } = this;
    let opening = start;
    while (text[opening] === ' ') opening++;
    if (text[opening] !== '"') {
      const end = this.#endFrom(start);
      return { text: text.slice(start, end), start, end, quoting: 'none' };
    }

    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    if (closing < 0) return { text: '', start, end: text.length, quoting: 'unclosed' };
    const end = this.#endFrom(closing + 1);
    if (text.slice(closing + 1, end).trim())
      return { text: text.slice(start, end), start, end, quoting: 'stray' };
    const inside = text.slice(opening + 1, closing).replaceAll('""', '"');
    return { text: inside.replace(/\r\n?/g, '\n'), start, end, quoting: 'quoted' };
  }

  #endFrom(start: number): number {
    const { text } = this;
    const delimiter = this.delimiter.charCodeAt(0);
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || code === 10 || code === 13) return at;
    }
    return text.length;
  }
}
