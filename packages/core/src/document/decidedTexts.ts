import type { Reference } from '../analysis/Analysis.js';
import type { Location } from '../diagnostics/Location.js';
import type { Span } from '../diagnostics/Span.js';
import { isLoop } from '../language/tags.js';
import { builtInName } from '../liquidjs/builtIns.js';
import type { Document } from './Document.js';
import { leavesOf, type Branch, type Part } from './sketch/Sketch.js';

type FileRange = Pick<Location, 'file' | 'start' | 'end'>;

const LINE = /[^\n]*\n|[^\n]+/g;

/** A part of a line of the output, and how data has a say in it, though it may print no data. */
export interface DecidedText {
  at: FileRange;
  /** All parts of one line share it. It is decided if a condition or a variable fills in some of it. */
  line: { isDecided: boolean };
  /** The conditions and loops around it that decide whole lines. */
  blocks: readonly object[];
}

export function decidedTexts(document: Document): DecidedText[] {
  const varying = varyingReferences(document);
  const variesIn = (range: FileRange): boolean => anyStartsIn(varying, range);
  const texts: DecidedText[] = [];
  let line = { isDecided: false };

  const read = (part: Part, blocks: readonly object[]): void => {
    if (part.type === 'loop') for (const inner of part.parts) read(inner, blocks);
    else if (part.type === 'choice') {
      const leaves = leavesOf([part]);
      const isDecided = leaves.length > 0 && variesIn(reachOf(part.branches, leaves));
      const isBlock = leaves.some(({ text }) => text?.includes('\n'));
      line.isDecided ||= isDecided && !isBlock;
      const around = isDecided && isBlock ? [...blocks, part] : blocks;
      for (const inner of part.branches.flatMap(({ parts }) => parts)) read(inner, around);
    } else if (part.type === 'text' && part.text) {
      for (const { 0: text, index } of part.text.matchAll(LINE)) {
        const start = part.start + index;
        texts.push({
          at: { file: part.token.file, start, end: start + text.length },
          line,
          blocks,
        });
        if (text.endsWith('\n')) line = { isDecided: false };
      }
    } else if ('token' in part) {
      const at = fileRangeOf(part.token);
      line.isDecided ||= variesIn(at);
      texts.push({ at, line, blocks });
    }
  };
  for (const part of document.sketch) read(part, []);
  return texts;
}

/** From a block's tag to its last text, since the conditions of `elsif` and `when` stand among those. */
function reachOf(branches: readonly Branch[], leaves: readonly { token: Span }[]): FileRange {
  const tag = fileRangeOf((branches[0] as Branch).tag);
  const inFile = leaves.filter(({ token }) => token.file === tag.file);
  return { ...tag, end: inFile.reduce((end, { token }) => Math.max(end, token.begin), tag.end) };
}

/** Those that read data, or a variable whose value data may have decided. */
function varyingReferences({ analysis: { references }, bindings }: Document): Reference[] {
  const varying = new Set(references.filter(({ resolved }) => resolved.length));
  const hasBranches = [...varying].some(({ role }) => role === 'test' || role === 'loop');
  // A variable is given its value before it is read, so one pass follows a chain of them.
  for (const reference of references) {
    if (varying.has(reference)) continue;
    const definitions = bindings.definitionsOf(String(reference.segments[0]));
    const assigned = definitions.filter(
      (one) => !('statement' in one && isLoop(Reflect.get(one.statement, 'name'))),
    );
    const isDecided = definitions.some((one) =>
      'body' in one
        ? hasBranches && one.body.some((node) => builtInName(node) !== 'html')
        : anyStartsIn([...varying], fileRangeOf(one.statement)),
    );
    if (isDecided || (hasBranches && assigned.length > 1)) varying.add(reference);
  }
  return [...varying];
}

function anyStartsIn(references: readonly Reference[], { file, start, end }: FileRange): boolean {
  return references.some(
    ({ location: at }) => at.file === file && at.start >= start && at.start < end,
  );
}

function fileRangeOf({ file, begin, end }: Span): FileRange {
  return { file, start: begin, end };
}
