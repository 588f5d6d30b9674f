import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { TRAILING_COMMA } from '../diagnostics/findJsonFault.js';
import type { Malformation } from '../diagnostics/Malformation.js';
import type { PrintedSpan } from '../diagnostics/PrintedSpan.js';
import { spanLocator } from '../diagnostics/Span.js';
import type { Printed, PrintedOutput } from '../kinds/Kind.js';
import { Assembled } from '../output/Assembled.js';
import { assembleWellFormed, type Attempt } from '../output/assembleWellFormed.js';
import type { Note } from '../output/formats/Format.js';
import { findInjectedMarkup } from '../output/formats/html.js';
import { findBareLists } from '../output/formats/json.js';
import { XmlShapes } from '../output/formats/XmlShapes.js';
import type { PieceEmitter } from '../output/PieceEmitter.js';
import { spansOf } from '../output/spansOf.js';
import type { Traces } from '../output/traces.js';
import { checkBlanks, findsBlanks } from './checkBlanks.js';
import type { ChosenFormat } from './chooseFormat.js';
import type { CompileOptions } from './compile.js';

/** Turns the pieces of a traced render into its output, and checks that. */
export class OutputChecker {
  readonly #shapes = new XmlShapes();

  constructor(
    private readonly options: CompileOptions,
    readonly chosen: ChosenFormat | undefined,
  ) {}

  finish(emitter: PieceEmitter, diagnostics: Diagnostic[]): Printed {
    const { strict = false } = this.options;
    const { traces } = emitter.tracing;
    if (traces.size && findsBlanks(this.options)) checkBlanks(traces, strict, diagnostics);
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
    let attempt: Attempt;
    if (escapes) attempt = assembleWellFormed(pieces, format, (one) => this.#faultOf(one, chosen));
    else {
      const output = new Assembled(pieces, undefined);
      attempt = { output, fault: format.check(output.text, fragment) };
    }
    const { output, fault } = attempt;

    let notes = output.notes;
    if (format.name === 'json')
      notes = findBareLists(output.pieces, output.texts, tracing.bareLists ?? new Set());
    if (format.name === 'html' && !escapes) notes = findInjectedMarkup(pieces);
    if (notes.length) diagnostics.push(...warningsOf(notes, output));
    if (fault) diagnostics.push(this.#describe(fault, output, chosen));
    return output;
  }

  #faultOf(output: Assembled, { format, fragment }: ChosenFormat): Malformation | undefined {
    if (format.name === 'csv' || format.name === 'tsv') {
      return (
        output.fault && {
          message: output.fault.message,
          offset: output.startOf(output.fault.piece),
        }
      );
    }
    const isProved = format.name === 'xml' && this.#shapes.provesWellFormed(output, fragment);
    return isProved ? undefined : format.check(output.text, fragment);
  }

  #describe(fault: Malformation, output: Assembled, { format, escapes }: ChosenFormat): Diagnostic {
    const { name } = format;
    const blank = name === 'json' ? output.blankNear(fault.offset) : undefined;
    const advice =
      fault.message === TRAILING_COMMA
        ? ' In a loop, write it as {% unless forloop.last %},{% endunless %}.'
        : '';
    const problem = blank
      ? 'This is blank where JSON needs a value. Give it a default, or leave the entry out with "if".'
      : `${fault.message}${advice}`;
    // Readers of CSV differ in what they accept.
    const isCertain = escapes && (name === 'xml' || name === 'json');
    return {
      rule: `malformed-${name === 'tsv' ? 'csv' : name}`,
      severity: isCertain || this.options.strict ? 'error' : 'warning',
      message: `The output is not well-formed ${name.toUpperCase()}. ${problem}`,
      location: blank ?? output.locate(fault.offset),
    };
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
