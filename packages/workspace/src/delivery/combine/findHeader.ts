import type { Analysis, Location, Printed } from '@liquid-pipette/core';
import type { DecidedText } from '@liquid-pipette/core/internal';
import { overlaps } from '@liquid-pipette/core/internal-syntax';
import { dataOutputs } from '../dataOutputs.js';

type FileRange = DecidedText['at'];

export interface SheetKnowledge {
  analysis: Analysis;
  texts: readonly DecidedText[];
}

interface Row extends Pick<DecidedText, 'blocks'> {
  text: string;
  location: Location | undefined;
  printsData: boolean;
  isDecided: boolean;
}

const SEVERAL_CELLS = /^(?!\ufeff?sep=).*[,;\t|]/s;

/**
 * How many rows at the top are the same whatever the data. Equal text is no sign, since titles may
 * share a row.
 * @returns With `doubt` where data has a say in the row that is taken for the names of the columns.
 */
export function findHeader(
  matches: readonly RegExpExecArray[],
  printed: Printed,
  knowledge: SheetKnowledge,
): { length: number; doubt?: Location } {
  const rows = readRows(matches, printed, knowledge);
  // Lines of one cell, such as the name of the sheet, may come before the names of the columns.
  const namesAt = Math.max(
    rows.findIndex(({ text }) => SEVERAL_CELLS.test(text)),
    0,
  );
  const names = rows[namesAt] as Row;
  // A condition around the whole sheet does not tell the header from the rest.
  const isOfTitle = ({ isDecided, blocks }: Pick<Row, 'isDecided' | 'blocks'>): boolean =>
    isDecided || blocks.some((block) => !names.blocks.includes(block));

  const hasOtherRows = knowledge.texts.some(({ line, blocks }) => isOfTitle({ ...line, blocks }));
  const printsData =
    rows.some((row) => row.printsData) || dataOutputs(knowledge.analysis).length > 0;
  if (names.isDecided && !printsData) return { length: namesAt };
  if (names.blocks.length && !hasOtherRows)
    return { length: Math.min(namesAt + 1, rows.length - 1) };

  const first = rows.findIndex((row, at) => row.printsData || (at > namesAt && isOfTitle(row)));
  const length = first < 0 ? rows.length : first;
  return { length, doubt: names.isDecided && length > namesAt ? names.location : undefined };
}

/** Up to the first that prints data, since no later one can be in the header. */
function readRows(
  matches: readonly RegExpExecArray[],
  printed: Printed,
  { analysis, texts }: SheetKnowledge,
): Row[] {
  // The analysis knows text that holds data, and the render also a number that is made of it.
  const ofData = printed.outputs.flatMap(({ fromData, location }) => (fromData ? location : []));
  ofData.push(...dataOutputs(analysis));
  const dataSpans = printed.spans.filter(({ location }) =>
    ofData.some((one) => meet(one, location)),
  );
  const textsAt = (start: number, end: number): DecidedText[] => {
    const places = Array.from(
      { length: end - start },
      (_, at) => printed.locate(start + at) ?? [],
    ).flat();
    return texts.filter(({ at }) => places.some((place) => meet(at, place)));
  };

  const rows: Row[] = [];
  for (const { 0: text, index } of matches) {
    const end = index + text.replace(/\r?\n$/, '').length;
    // An output that printed nothing has an empty span, which may be at either edge of the row.
    const printsData = dataSpans.some(
      (span) => span.start <= end && (span.end > index || span.start === index),
    );
    const parts = textsAt(index, end);
    rows.push({
      text,
      printsData,
      location: printed.locate(index),
      isDecided: parts.some(({ line }) => line.isDecided),
      blocks: parts.flatMap(({ blocks }) => blocks),
    });
    if (printsData) break;
  }
  return rows;
}

function meet(one: FileRange, other: FileRange): boolean {
  return one.file === other.file && overlaps(one, other);
}
