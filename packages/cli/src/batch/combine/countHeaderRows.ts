import type { Analysis, Location, Printed } from '@liquid-pipette/core';
import { dataOutputs } from '../dataOutputs.js';

/** How many rows at the top hold no data. Equal text is no sign, since titles may share a row. */
export function countHeaderRows(
  rows: readonly RegExpExecArray[],
  printed: Printed,
  analysis: Analysis,
): number {
  // The analysis knows text that holds data, and the render also a number that is made of it.
  const known = dataOutputs(analysis);
  const ofData = printed.outputs
    .filter(({ location, fromData }) => fromData || known.some((one) => isSame(one, location)))
    .map(({ location }) => location);

  const firstOfData = rows.findIndex(({ 0: row, index }) => {
    // From the line break before the row, since its first cell may be blank.
    const places: Location[] = [];
    for (let at = Math.max(index - 1, 0); at < index + row.length; at++) {
      const place = printed.locate(at);
      if (place) places.push(place);
    }
    return ofData.some((output) => isAmong(output, places));
  });
  if (firstOfData >= 0) return firstOfData;
  // Data that is in no row's range was blank, and at the edge of the last.
  return ofData.length && rows.length > 1 ? rows.length - 1 : rows.length;
}

function isSame(one: Location, other: Location): boolean {
  return one.file === other.file && one.start === other.start;
}

/** An output that printed nothing wrote no character of a row, but stands between those that did. */
function isAmong(output: Location, places: readonly Location[]): boolean {
  const inFile = places.filter(({ file }) => file === output.file);
  return (
    inFile.some(({ start }) => start < output.end) && inFile.some(({ end }) => end > output.start)
  );
}
