import { PipetteError, type SourceText } from '@liquid-pipette/core';
import { EVENT_ID, parseEvents, YAMLException, type Event } from 'js-yaml';

const CONTROL_CHARACTER = /(?![\t\n\r])[\p{Cc}\ufffe\uffff]/gu;
/** A line that starts with a closing bracket, after one with no comment. */
const BREAK_BEFORE_BRACKET = /(\r?\n)(?= *[\]}])(?<=^[^#\n]*\r?\n)/gm;

/**
 * The nodes of a YAML text in order, as offsets. The full reader allows control characters, and a
 * closing bracket under its key, so those are hidden from this parser, in a text of the same length.
 */
export function toEvents(text: string, source: SourceText): Event[] {
  const printable = text.replace(CONTROL_CHARACTER, '_');
  try {
    return parseEvents(printable, {});
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason !== 'deficient indentation') throw invalid(error, source);
  }
  try {
    const joined = printable.replace(BREAK_BEFORE_BRACKET, (gap) => ' '.repeat(gap.length));
    const events = parseEvents(joined, {});
    // A text that looked like one line may be two.
    for (const event of events) if (event.type === EVENT_ID.SCALAR) event.fast = false;
    return events;
  } catch (error) {
    throw error instanceof YAMLException ? invalid(error, source) : error;
  }
}

function invalid({ reason, mark }: YAMLException, source: SourceText): PipetteError {
  const location = source.locate(Math.min(mark?.position ?? 0, source.text.length));
  return PipetteError.input('invalid-yaml', `This is not valid YAML: ${reason}.`, location);
}
