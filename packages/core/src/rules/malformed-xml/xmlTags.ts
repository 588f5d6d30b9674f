import type { Span } from '../../diagnostics/Span.js';
import { HOLE, mismatch, Violation, type Stack, type Stacks } from '../shared/wellFormed/Reader.js';
import { NAME_PART, NAME_START, SPACE, type XmlState } from './XmlState.js';

const UNQUOTED = 'The value of this attribute needs straight quotes.';

/** Reads a character of a start tag, outside its values. */
export function inStartTag(
  state: XmlState,
  char: string,
  here: Span,
  stacks: Stacks,
): Violation | undefined {
  const { place } = state;
  if ((place === 'start-name' || place === 'attribute') && NAME_PART.test(char)) {
    if (state.text !== HOLE) state.text += char;
    return undefined;
  }
  if (place === 'start-name')
    Object.assign(state, { element: state.text, text: '', place: 'after-value' });
  if (place === 'attribute') {
    const name = state.text;
    if (name !== HOLE && state.attributes.includes(name))
      return new Violation(`The attribute "${name}" is given twice.`, widened(state.span, name));
    Object.assign(state, {
      attributes: [...state.attributes, name],
      text: '',
      place: 'before-equals',
    });
  }
  if (place === 'slash')
    return char === '>'
      ? open(state, undefined)
      : new Violation('A ">" must follow this "/".', here);
  if (SPACE.test(char)) {
    if (state.place === 'after-value') state.place = 'tag';
    return undefined;
  }
  return afterName(state, char, here, stacks);
}

function afterName(
  state: XmlState,
  char: string,
  here: Span,
  stacks: Stacks,
): Violation | undefined {
  const { place } = state;
  if (place === 'before-equals') {
    if (char !== '=')
      return new Violation('This attribute has no value. Write name="value".', state.span);
    state.place = 'before-value';
  } else if (place === 'before-value') {
    if (char !== '"' && char !== "'") return new Violation(UNQUOTED, state.span);
    Object.assign(state, { place: 'value', quote: char });
  } else if (char === '>') return open(state, stacks);
  else if (char === '/') state.place = 'slash';
  else if (!NAME_START.test(char))
    return new Violation(
      `"${char}" is not allowed in a tag. A ">" or a quote may be missing before it.`,
      here,
    );
  else if (place === 'tag') Object.assign(state, { place: 'attribute', text: char, span: here });
  else return new Violation('A space is missing before this, or a quote is out of place.', here);
  return undefined;
}

/** @param stacks Absent for an element that closes itself. */
function open(state: XmlState, stacks: Stacks | undefined): Violation | undefined {
  const { element, attributes, stack, stage } = state;
  const span = widened(state.tagSpan, `<${element}`);
  if (stack === 'none' && stage === 'root')
    return new Violation('This is a second root element. Put one element around them all.', span);
  const prefixes = prefixesIn(stack, attributes);
  for (const name of prefixes.includes(HOLE) ? [] : [element, ...attributes]) {
    const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
    if (!prefix || prefixes.includes(prefix)) continue;
    const advice = `Add xmlns:${prefix}="…" to this element, or to one around it.`;
    return new Violation(`The prefix "${prefix}" is not declared. ${advice}`, span);
  }
  const inner = stacks?.push(stack, element, span, prefixes) ?? stack;
  Object.assign(state, { place: 'text', stage: 'root', stack: inner, element: '', attributes: [] });
  return undefined;
}

function prefixesIn(stack: Stack, attributes: readonly string[]): readonly string[] {
  if (stack === 'unknown' || attributes.includes(HOLE)) return [HOLE];
  const inherited = stack === 'none' ? ['xml', 'xmlns'] : stack.prefixes;
  const own = attributes.flatMap((name) => /^xmlns:(.*)/.exec(name)?.[1] ?? []);
  return own.length ? [...new Set([...inherited, ...own])] : inherited;
}

export function inEndTag(state: XmlState, char: string, here: Span): Violation | undefined {
  const { place, text: name, stack } = state;
  if (place === 'end-name' && NAME_PART.test(char)) {
    if (name !== HOLE) state.text += char;
    return undefined;
  }
  if (!name) return new Violation('A name must follow "</".', state.tagSpan);
  if (SPACE.test(char)) {
    state.place = 'after-end-name';
    return undefined;
  }
  if (char !== '>') return new Violation('A ">" is missing before this.', here);
  const tag = name === HOLE ? 'This end tag' : `</${name}>`;
  const span = widened(state.tagSpan, `</${name}>`);
  if (stack === 'none') return new Violation(`${tag} closes nothing.`, span);
  if (stack !== 'unknown' && stack.name !== name && stack.name !== HOLE && name !== HOLE)
    return mismatch(`${tag} does not match <${stack.name}>.`, span, stack);
  Object.assign(state, {
    place: 'text',
    text: '',
    stack: stack === 'unknown' ? stack : stack.around,
  });
  return undefined;
}

/** The span of a text, if it is written there in one piece. */
export function widened(span: Span, text: string): Span {
  return span.input.startsWith(text, span.begin)
    ? { ...span, end: span.begin + text.length }
    : span;
}
