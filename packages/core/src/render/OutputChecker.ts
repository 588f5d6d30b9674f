import { familyOf } from '../analysis/FormatName.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Malformation } from '../diagnostics/Malformation.js';
import type { PrintedSpan } from '../diagnostics/PrintedSpan.js';
import { spanLocator } from '../diagnostics/Span.js';
import type { Printed, PrintedOutput } from '../kinds/Kind.js';
import { Assembled } from '../output/Assembled.js';
import { assembleWellFormed } from '../output/assembleWellFormed.js';
import { delimiterOfPieces } from '../output/formats/csv/delimiter.js';
import type { Note } from '../output/formats/Format.js';
import type { PieceEmitter } from '../output/PieceEmitter.js';
import { spansOf } from '../output/spansOf.js';
import type { Traces } from '../output/traces.js';
import { checkBlanks, findsBlanks } from './checkBlanks.js';
import type { ChosenFormat } from './chooseFormat.js';
import type { CompileOptions } from './compile.js';

/** Turns the pieces of a traced render into its output, and checks that. */
export class OutputChecker {
  readonly #checkPieces: ((output: Assembled) => Malformation | undefined) | undefined;

  constructor(
    private readonly options: CompileOptions,
    readonly chosen: ChosenFormat | undefined,
  ) {
    this.#checkPieces = chosen?.format.checkOfPieces?.(chosen.fragment);
  }

  finish(emitter: PieceEmitter, diagnostics: Diagnostic[]): Printed {
    const { strict = false } = this.options;
    const { traces } = emitter.tracing;
    if ((traces.size || strict) && findsBlanks(this.options))
      checkBlanks(emitter.tracing, strict, diagnostics);
    // A value that kept its type is no document.
    const output =
      this.chosen && typeof emitter.buffer === 'string'
        ? this.#assemble(emitter, this.chosen, diagnostics)
        : new Assembled(emitter.pieces, undefined);
    return new TracedOutput(output, traces);
  }

  #assemble(
    { pieces, tracing }: PieceEmitter,
    chosen: ChosenFormat,
    diagnostics: Diagnostic[],
  ): Assembled {
    const { format, escapes, fragment } = chosen;
    const checkText = ({ text }: Assembled): Malformation | undefined =>
      format.check(text, fragment);
    const unescaped = escapes ? undefined : new Assembled(pieces, undefined);
    const { output, fault } = unescaped
      ? { output: unescaped, fault: checkText(unescaped) }
      : assembleWellFormed(pieces, format, this.#checkPieces ?? checkText);
    const notes = format.notesOn?.(output, tracing) ?? output.notes;
    if (notes.length) diagnostics.push(...warningsOf(notes, output));
    if (!fault) return output;

    const { message, location = output.locate(fault.offset) } = format.explain?.(fault, output) ?? {
      message: fault.message,
    };
    diagnostics.push({
      rule: `malformed-${familyOf(format.name)}`,
      severity:
        (escapes && format.malformed === 'wrong') || this.options.strict ? 'error' : 'warning',
      message: `The output is not well-formed ${format.name.toUpperCase()}. ${message}`,
      location,
    });
    return output;
  }
}

/** One for each output, however often it ran. */
function warningsOf(notes: readonly Note[], output: Assembled): Diagnostic[] {
  const byOrigin = new Map(notes.map((note) => [output.pieces[note.piece]?.origin, note]));
  return Array.from(byOrigin.values(), ({ rule, message, piece }) => ({
    rule,
    severity: 'warning',
    message,
    location: output.locatePiece(piece),
  }));
}

/** The delimiter with which a traced output was, or would be, escaped as CSV. */
export function delimiterOf(printed: Printed | undefined): string {
  return printed instanceof TracedOutput ? printed.delimiter : ',';
}

class TracedOutput implements Printed {
  readonly text: string;
  readonly locate: Printed['locate'];
  readonly #output: Assembled;
  readonly #traces: Traces;

  constructor(output: Assembled, traces: Traces) {
    this.text = output.text;
    this.locate = output.locate.bind(output);
    this.#output = output;
    this.#traces = traces;
  }

  get delimiter(): string {
    return delimiterOfPieces(this.#output.pieces);
  }

  get spans(): PrintedSpan[] {
    return spansOf(this.#output);
  }

  get outputs(): PrintedOutput[] {
    const locate = spanLocator();
    return Array.from(this.#traces, ([token, { texts, fromData }]) => ({
      location: locate(token),
      texts,
      fromData,
    }));
  }
}
