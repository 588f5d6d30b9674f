import type { PreviewProblem, PreviewResult } from '@liquid-pipette/language-server/protocol';

export type View = 'full' | 'hosted';
export type Tone = 'error' | 'warning' | 'plain';
type ProblemLocation = NonNullable<PreviewProblem['location']>;
type Difference = NonNullable<PreviewResult['hosted']>['differences'][number];

/** A line above the output. */
export interface Note {
  text: string;
  tone: Tone;
  /** The line ends with this name of a place in a template. */
  link?: { label: string; place: ProblemLocation };
}

/** What a preview shows. */
export interface Page {
  /** The first is the verdict. */
  notes: [Note, ...Note[]];
  output: string | undefined;
  /** It is the last output that there was, and the template has changed since. */
  isStale: boolean;
  differences: Difference[];
}

const MAX_PROBLEMS = 10;
const SIGNS: Record<Tone, string> = { error: '✖', warning: '▲', plain: '•' };
const MADE_UP = 'Made-up data. Real values come from a "catalog" or "data" in pipette.config.json.';

/** @param last The output that was shown before. */
export function pageOf(result: PreviewResult, view: View, last: string | undefined): Page {
  const { hosted } = result;
  if (view === 'hosted' && !hosted && result.output !== undefined)
    return pageWithout('There is no hosted output: this is not a Connect template.', undefined);

  const shown = view === 'hosted' ? hosted : { ...result, differences: [] };
  const { output, differences = [] } = shown ?? {};
  const problems = distinct([...result.problems, ...(shown?.problems ?? [])]);
  const rest = [dataNote(result), ...problemNotes(problems)];
  if (output === undefined) return pageWithout('The template cannot be rendered.', last, rest);
  const hints = view === 'full' ? hostedHint(result) : [];
  const verdict = view === 'full' ? fullVerdict(problems) : hostedVerdict(problems, differences);
  return { notes: [verdict, ...rest, ...hints], output, isStale: false, differences };
}

/** A page with no output of its own. The last one stays, so that the view does not flash at each key. */
export function pageWithout(reason: string, last: string | undefined, rest: Note[] = []): Page {
  const isStale = last !== undefined;
  const verdict = note('error', isStale ? `Out of date. ${reason}` : reason);
  return { notes: [verdict, ...rest], output: last, isStale, differences: [] };
}

function fullVerdict(problems: PreviewProblem[]): Note {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  if (errors) return note('error', `Not fit to deliver: ${count(errors, 'error')}.`);
  if (problems.length) return note('warning', `Output, with ${count(problems.length, 'warning')}.`);
  return note('plain', 'Output, with no problems.');
}

function hostedVerdict(problems: PreviewProblem[], differences: Difference[]): Note {
  const basis = 'By its published limits, hosted Connect';
  const found = differences.length
    ? `${basis} differs in ${count(differences.length, 'marked place')}.`
    : `${basis} prints the same.`;
  if (problems.some(({ severity }) => severity === 'error'))
    return note('error', `Not fit to deliver. ${found}`);
  return note(differences.length || problems.length ? 'warning' : 'plain', found);
}

function hostedHint({ hosted }: PreviewResult): Note[] {
  if (hosted && hosted.output === undefined)
    return [note('warning', 'Hosted Connect could not render this.')];
  const places = hosted?.differences.length;
  return places
    ? [note('warning', `Hosted Connect would differ in ${count(places, 'place')}.`)]
    : [];
}

function dataNote({ data }: PreviewResult): Note {
  if (!data) return note('warning', MADE_UP);
  const file = fileNameOf(data.uri);
  if (data.title === undefined) return note('plain', `Data from ${file}.`);
  const name = data.titles?.find(({ id }) => id === data.title)?.name;
  return note('plain', `Title ${name ? `${name} (${data.title})` : data.title}, from ${file}.`);
}

function problemNotes(problems: PreviewProblem[]): Note[] {
  const isError = ({ severity }: PreviewProblem): number => Number(severity === 'error');
  const shown = problems.toSorted((a, b) => isError(b) - isError(a)).slice(0, MAX_PROBLEMS);
  const notes = shown.map(({ severity, message, location: place }): Note => {
    if (!place) return note(severity, message);
    const label = oneLine(`${fileNameOf(place.uri)}:${place.range.start.line + 1}`);
    return { ...note(severity, `${message} ${label}`), link: { label, place } };
  });
  const more = problems.length - shown.length;
  return more ? [...notes, note('plain', `And ${more} more.`)] : notes;
}

function distinct(problems: PreviewProblem[]): PreviewProblem[] {
  const keyOf = ({ message, location }: PreviewProblem): string =>
    JSON.stringify([message, location]);
  return [...new Map(problems.map((one) => [keyOf(one), one])).values()];
}

function note(tone: Tone, text: string): Note {
  return { tone, text: `${SIGNS[tone]} ${oneLine(text)}` };
}

function oneLine(text: string): string {
  return text.replace(/\s*[\r\n\u2028\u2029]\s*/g, ' ');
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

function fileNameOf(uri: string): string {
  return decodeURIComponent(uri.replace(/.*[/:]/, ''));
}
