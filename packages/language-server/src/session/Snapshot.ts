import type { Edit } from '@liquid-pipette/core';
import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** One version of a document. It turns the workspace's offsets into positions, both in UTF-16 units. */
export class Snapshot {
  readonly uri: string;
  readonly languageId: string;
  readonly version: number;
  /** With no byte order mark, as the workspace reads a file. */
  readonly text: string;
  readonly #markLength: number;
  readonly #document: TextDocument;

  constructor(document: TextDocument) {
    const whole = document.getText();
    this.uri = document.uri;
    this.languageId = document.languageId;
    this.version = document.version;
    this.#markLength = whole.startsWith('\ufeff') ? 1 : 0;
    this.text = whole.slice(this.#markLength);
    this.#document = TextDocument.create(this.uri, this.languageId, this.version, whole);
  }

  offsetAt(position: Position): number {
    return Math.max(this.#document.offsetAt(position) - this.#markLength, 0);
  }

  positionAt(offset: number): Position {
    return this.#document.positionAt(offset + this.#markLength);
  }

  rangeOf({ start, end }: { start: number; end: number }): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  textEdit(edit: Edit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }
}
