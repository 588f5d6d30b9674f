import { PipetteError, type SourceText } from '@liquid-pipette/core';

const QUOTE_IT = 'If the value is text, put it in quotes.';
const NO_COLON = "expected ':' after a mapping key";
const NO_KEY = 'this colon follows no key';
const COLON = /:\s/;

/** By the parser's reason. The first that matches is given. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /follows no key/,
    'Remove it, or move it right after its key. If it is text, put the value in quotes.',
  ],
  [/^tab /, 'Indent with spaces.'],
  [/^deficient/, 'Close the quote or bracket that is open here, or indent the next line further.'],
  [/within .* quoted/, 'Add the closing quote.'],
  [/within a flow/, 'Add the closing bracket.'],
  [/^missed comma/, 'Add the comma or the closing bracket, or put the value in quotes.'],
  [/found ','/, 'Remove the spare comma.'],
  [/escape|hexadecimal/, 'Write a backslash as \\\\, or use single quotes.'],
  [/':'|separator within/, 'Write each key with a colon and a space after it.'],
  [/^nesting/, 'Use fewer lists and maps inside each other.'],
  [/directive|YAML version/, 'Correct or remove the line that starts with %.'],
  [
    /^bad indentation|^end of the stream/,
    `Check how this line and the one above are indented. ${QUOTE_IT}`,
  ],
];

/** The parser notices these only on the line after the mistake. */
const NOTICED_LATE = /^deficient|^unexpected end/;

interface Line {
  start: number;
  end: number;
  indent: number;
  text: string;
}

export function syntaxError(given: string, offset: number, source: SourceText): PipetteError {
  const { reason, line } = diagnose(given, offset, source.text);
  const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ?? QUOTE_IT;
  const location = source.locate(line?.start ?? offset, line?.end ?? offset);
  return PipetteError.input(
    'invalid-yaml',
    `This is not valid YAML: ${reason}. ${advice}`,
    location,
  );
}

/** It gives a line if the mistake is above the offset at which the parser stopped. */
function diagnose(reason: string, offset: number, text: string): { reason: string; line?: Line } {
  const [above] = linesAbove(text, offset);
  const isAtColon = text[offset] === ':';
  const before = text.slice(text.lastIndexOf('\n', offset) + 1, offset).trimEnd();
  if (isAtColon && /^$|[\]}]$/.test(before)) return { reason: NO_KEY };
  // A key with no colon starts a text, which runs on to the colon of the next key.
  const runsOn = isAtColon && above && !COLON.test(text.slice(above.start, offset));
  if (runsOn || reason.includes('multiline key'))
    return { reason: NO_COLON, line: keyWithNoColon(text, offset) ?? above };
  return NOTICED_LATE.test(reason) ? { reason, line: above } : { reason };
}

/** The least indented of the lines since the last colon. What was meant as its value is among them. */
function keyWithNoColon(text: string, offset: number): Line | undefined {
  let key: Line | undefined;
  for (const line of linesAbove(text, offset)) {
    if (COLON.test(`${line.text}\n`)) break;
    if (!line.text.startsWith('- ') && (!key || line.indent < key.indent)) key = line;
  }
  return key;
}

/** The nearest first, with no blank lines or comments. The end of the text counts as a line below. */
function* linesAbove(text: string, offset: number): Generator<Line> {
  let end = offset < text.length ? text.lastIndexOf('\n', offset - 1) : offset;
  while (end > 0) {
    const lineStart = text.lastIndexOf('\n', end - 1) + 1;
    const line = text.slice(lineStart, end).trimEnd();
    const indent = line.search(/\S/);
    if (indent >= 0 && line[indent] !== '#')
      yield {
        start: lineStart + indent,
        end: lineStart + line.length,
        indent,
        text: line.slice(indent),
      };
    end = lineStart - 1;
  }
}
