import { CONTROL_IN_STRING, findJsonFault } from '../../diagnostics/findJsonFault.js';
import type { Span } from '../../diagnostics/Span.js';
import { spanIn, type Hole, type Text } from '../../document/sketch/Sketch.js';
import { HOLE, idOf, mismatch, Stacks, Violation } from '../shared/wellFormed/Reader.js';
import type { Reader, Stack } from '../shared/wellFormed/Reader.js';

/** What comes next. The `first` of a list or an object may also be its end. */
type Due = 'first' | 'value' | 'name' | 'colon' | 'comma';

interface State {
  due: Due;
  stack: Stack;
  /** The token that is being read. `due` is then what follows it. */
  inside: 'string' | 'escape' | 'word' | undefined;
  /** Of a word or an escape. */
  text: string;
  /** Where that token starts, or else the last comma or colon. */
  span: Span | undefined;
  isAfterComma: boolean;
  /** A value in the present entry was taken for blank. */
  isAfterBlank?: boolean;
}

const CLOSERS: Record<string, string> = { '[': ']', '{': '}' };
const ENDS_WORD = /[ \t\r\n"[\]{}:,]/;
const SINGLE_QUOTES = 'JSON needs straight double quotes.';

export class JsonReader implements Reader<State> {
  readonly start: State;
  readonly #stacks = new Stacks();

  constructor(isFragment: boolean) {
    const stack = isFragment ? 'unknown' : 'none';
    this.start = {
      due: 'first',
      stack,
      inside: undefined,
      text: '',
      span: undefined,
      isAfterComma: false,
    };
  }

  keyOf({ due, stack, inside, text }: State): string {
    return `${due} ${idOf(stack)} ${inside} ${text}`;
  }

  relax(state: State): State {
    return { ...state, stack: this.#stacks.shorten(state.stack) };
  }

  text(before: State, part: Text): State | Violation {
    const state = { ...before };
    for (let index = 0; index < part.text.length; index++) {
      const violation = this.#character(state, part.text.charAt(index), () => spanIn(part, index));
      if (violation) return Object.assign(violation, { index, isFarFetched: !!state.isAfterBlank });
    }
    return state;
  }

  hole(state: State, { kind, literals, token }: Hole): State[] | undefined {
    if (state.inside === 'escape') return undefined;
    if (state.inside === 'string') {
      const mayEndIt = literals.some((text) => /["\\]/.test(text.replace(/\\./g, '')));
      return mayEndIt ? undefined : [state];
    }
    const written = kind === 'json' ? [] : literals.filter((text) => findJsonFault(text));
    if (written.some((text) => /["[\]{}]/.test(text))) return undefined;
    if (kind === 'markup') return this.#anywhereIn({ ...state, stack: 'unknown' });

    const ended = { ...state, inside: undefined, text: '' };
    const blank = { ...state, isAfterBlank: true };
    const isValueDue = state.inside === 'word' || takesValue(state);
    if (kind === 'json' && takesName(state)) return [{ ...ended, due: 'colon' }, blank];
    if (kind === 'json') return isValueDue ? [{ ...ended, due: 'comma' }, blank] : [state];
    // Where no value can stand, the author must mean a comma or some entries.
    if (!isValueDue || written.some((text) => /[,:]/.test(text))) return this.#anywhereIn(state);
    return [{ ...state, due: 'comma', inside: 'word', text: HOLE, span: token }, blank];
  }

  end(state: State): Violation | undefined {
    const { inside, span, stack } = state;
    if (inside === 'word') {
      const violation = checkWord(state);
      if (violation) return violation;
    } else if (inside && span && stack !== 'unknown')
      return new Violation('This string is never closed.', span);
    if (typeof stack === 'string' || this.start.stack === 'unknown') return undefined;
    return new Violation(
      `This "${stack.name}" is never closed with "${CLOSERS[stack.name]}".`,
      stack.span,
    );
  }

  #anywhereIn(state: State): State[] {
    const dues: Due[] = ['first', 'comma', 'colon', 'value'];
    const between = { ...state, inside: undefined, text: '', isAfterComma: false };
    const inWord: State = { ...between, due: 'comma', inside: 'word', text: HOLE };
    return [...dues.map((due) => ({ ...between, due })), inWord];
  }

  #character(state: State, char: string, here: () => Span): Violation | undefined {
    if (state.inside === 'string') return inString(state, char, here);
    if (state.inside === 'escape') return inEscape(state, char, here);
    if (state.inside === 'word') {
      if (!ENDS_WORD.test(char)) {
        if (state.text !== HOLE) state.text += char;
        return undefined;
      }
      const violation = checkWord(state);
      if (violation) return violation;
      Object.assign(state, { inside: undefined, text: '' });
    }
    if (/[ \t\r\n]/.test(char) || (char === '\ufeff' && state.due === 'first')) return undefined;
    const violation = this.#token(state, char, here());
    state.isAfterComma = char === ',';
    if (!violation && /[,\]}]/.test(char)) state.isAfterBlank = false;
    return violation;
  }

  #token(state: State, char: string, span: Span): Violation | undefined {
    if (char === '/' || char === '#')
      return new Violation('JSON has no comments. Use {% comment %}…{% endcomment %}.', span);
    if (/['‘’“”]/.test(char)) return new Violation(SINGLE_QUOTES, span);
    if (char === ']' || char === '}') return close(state, char, span);

    const isSeparator = char === ',' || char === ':';
    const isAccepted = isSeparator ? separate(state, char) : this.#startValue(state, char, span);
    if (!isAccepted) return unexpected(state, span);
    state.span = span;
    return undefined;
  }

  /** Returns false if no name or value may start here. */
  #startValue(state: State, char: string, span: Span): boolean {
    if (char === '"' && takesName(state)) Object.assign(state, { due: 'colon', inside: 'string' });
    else if (!takesValue(state)) return false;
    else if (char === '"') Object.assign(state, { due: 'comma', inside: 'string' });
    else if (char === '[' || char === '{')
      Object.assign(state, { due: 'first', stack: this.#stacks.push(state.stack, char, span) });
    else Object.assign(state, { due: 'comma', inside: 'word', text: char });
    return true;
  }
}

/** Returns false if the comma or colon may not stand here. */
function separate(state: State, char: ',' | ':'): boolean {
  const { due, stack } = state;
  // A fragment may start in the middle of a list or an object.
  const isLoose = stack === 'unknown' && (due === 'first' || due === 'comma');
  const isDue = char === ':' ? due === 'colon' : due === 'comma' && stack !== 'none';
  if (!isDue && !isLoose) return false;
  state.due = char === ',' && isInObject(state) ? 'name' : 'value';
  return true;
}

function isInObject({ stack }: State): boolean {
  return typeof stack !== 'string' && stack.name === '{';
}

function takesName(state: State): boolean {
  return state.due === 'name' || (state.due === 'first' && isInObject(state));
}

function takesValue(state: State): boolean {
  return state.due === 'value' || (state.due === 'first' && !isInObject(state));
}

function unexpected(state: State, span: Span): Violation {
  if (takesName(state)) return new Violation('A name in double quotes is missing.', span);
  if (takesValue(state)) return new Violation('A value is missing.', span);
  if (state.due === 'colon') return new Violation('A colon is missing before this.', span);
  if (state.stack === 'none')
    return new Violation('There is more text after the end of the value.', span);
  return new Violation('A comma is missing before this.', span);
}

function close(state: State, char: string, span: Span): Violation | undefined {
  const { due, stack } = state;
  if (stack === 'none') return new Violation(`This "${char}" closes nothing.`, span);
  if (due !== 'first' && due !== 'comma') {
    if (!state.isAfterComma || !state.span) return unexpected(state, span);
    const advice = 'Remove it, or in a loop write {% unless forloop.last %},{% endunless %}.';
    return new Violation(`Nothing follows this comma. ${advice}`, state.span);
  }
  if (stack !== 'unknown' && CLOSERS[stack.name] !== char)
    return mismatch(`This "${char}" does not match "${stack.name}".`, span, stack);
  Object.assign(state, { due: 'comma', stack: stack === 'unknown' ? stack : stack.around });
  return undefined;
}

function inString(state: State, char: string, here: () => Span): Violation | undefined {
  if (char === '"') state.inside = undefined;
  else if (char === '\\') state.inside = 'escape';
  else if (char === '\n' || char === '\r')
    return new Violation('This string is not closed on its line.', state.span ?? here());
  else if (char < ' ') return new Violation(CONTROL_IN_STRING, here());
  return undefined;
}

function inEscape(state: State, char: string, here: () => Span): Violation | undefined {
  state.text += char;
  if (/^u[\da-fA-F]{0,3}$/.test(state.text)) return undefined;
  const violation = findJsonFault(`"\\${state.text}"`);
  Object.assign(state, { inside: 'string', text: '' });
  return violation && new Violation('A backslash in a string must be doubled.', here());
}

function checkWord({ text, span }: State): Violation | undefined {
  if (text === HOLE || !span || !findJsonFault(text)) return undefined;
  return new Violation(`${text} is not a JSON value. Text needs double quotes.`, span);
}
