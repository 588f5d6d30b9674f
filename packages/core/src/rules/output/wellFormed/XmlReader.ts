import type { Span } from '../../../diagnostics/Span.js';
import { checkXml } from '../../../output/formats/checkXml.js';
import { spanIn, type Text } from '../sketch/Sketch.js';
import { Fault, HOLE, idOf, Stacks, type Reader } from './Reader.js';
import { afterHole } from './xmlHoles.js';
import { NAME_PART, NAME_START, SPACE, type Place, type XmlState } from './XmlState.js';
import { inEndTag, inStartTag, widened } from './xmlTags.js';

const NOWHERE: Span = { input: '', begin: 0, end: 0 };
const SECTIONS: Record<string, Place> = { '--': 'comment', '[CDATA[': 'cdata', DOCTYPE: 'doctype' };
const UNENDED: Partial<Record<Place, string>> = {
  comment: 'This comment is never closed with "-->".',
  cdata: 'This CDATA section is never closed with "]]>".',
  value: 'A value in this tag is never closed with a quote.',
};
const BARE_BRACKET = 'This "<" starts no tag. Write a literal "<" as "&lt;".';
const OUTSIDE = 'This text is outside the root element. Move it inside, or remove it.';

export class XmlReader implements Reader<XmlState> {
  readonly start: XmlState;
  readonly hole = afterHole;
  readonly #stacks = new Stacks();

  constructor(private readonly isFragment: boolean) {
    this.start = {
      place: 'text',
      stack: isFragment ? 'unknown' : 'none',
      stage: 'start',
      mayHaveDoctype: isFragment,
      text: '',
      element: '',
      attributes: [],
      quote: '',
      tagSpan: NOWHERE,
      span: NOWHERE,
    };
  }

  keyOf({
    place,
    stack,
    stage,
    mayHaveDoctype,
    text,
    element,
    attributes,
    quote,
  }: XmlState): string {
    return [place, idOf(stack), stage, mayHaveDoctype, quote, element, attributes, text].join(' ');
  }

  relax(state: XmlState): XmlState {
    const knowsAttributes = state.attributes.some((name) => name !== HOLE);
    if (knowsAttributes) return { ...state, attributes: [HOLE] };
    return { ...state, stack: this.#stacks.shorten(state.stack) };
  }

  text(before: XmlState, part: Text): XmlState | Fault {
    const state = { ...before };
    for (let index = 0; index < part.text.length; index++) {
      const fault = this.#character(state, part.text.charAt(index), spanIn(part, index));
      if (fault) return Object.assign(fault, { index });
    }
    return state;
  }

  end(state: XmlState): Fault | undefined {
    const { place, stack, tagSpan } = state;
    if (this.isFragment || place === 'doctype') return undefined;
    if (place === 'reference') return bareAmpersand(state);
    if (place !== 'text')
      return new Fault(UNENDED[place] ?? 'This tag is never ended with ">".', tagSpan);
    if (typeof stack === 'string') return undefined;
    const message = stack.name === HOLE ? 'This element' : `<${stack.name}>`;
    return new Fault(`${message} is never closed.`, stack.span);
  }

  #character(state: XmlState, char: string, here: Span): Fault | undefined {
    if (char < ' ' && !SPACE.test(char))
      return new Fault('XML cannot contain control characters. Remove this one.', here);
    switch (state.place) {
      case 'text':
        return inText(state, char, here);
      case 'value':
        return inValue(state, char, here);
      case 'reference':
        return inReference(state, char);
      case 'opening':
        return afterBracket(state, char);
      case 'end-name':
      case 'after-end-name':
        return inEndTag(state, char, here);
      case 'bang':
        return afterBang(state, char);
      case 'doctype':
        return inDoctype(state, char);
      case 'comment':
      case 'cdata':
        return inSection(state, char, here);
      case 'instruction':
        return inInstruction(state, char);
      default:
        return inStartTag(state, char, here, this.#stacks);
    }
  }
}

function inText(state: XmlState, char: string, here: Span): Fault | undefined {
  if (char === '<') {
    Object.assign(state, { place: 'opening', text: '', tagSpan: here });
    return undefined;
  }
  if (state.stage === 'start' && char === '\ufeff') return undefined;
  leaveStart(state);
  if (state.stack === 'none' && !SPACE.test(char)) return new Fault(OUTSIDE, here);
  if (char === '>' && state.text === ']]')
    return new Fault('This "]]>" ends no CDATA section.', here);
  state.text = char === ']' ? `${state.text}]`.slice(-2) : '';
  if (char === '&') Object.assign(state, { place: 'reference', span: here });
  return undefined;
}

function leaveStart(state: XmlState): void {
  if (state.stage === 'start') state.stage = 'prolog';
}

function inValue(state: XmlState, char: string, here: Span): Fault | undefined {
  if (char === '<')
    return new Fault(
      'An attribute cannot contain "<". Write "&lt;", or add the quote that is missing.',
      here,
    );
  if (char === '&') Object.assign(state, { place: 'reference', span: here });
  else if (char === state.quote) Object.assign(state, { place: 'after-value', quote: '' });
  return undefined;
}

function inReference(state: XmlState, char: string): Fault | undefined {
  const { text: name } = state;
  if (char === '#' || NAME_PART.test(char)) {
    if (name !== HOLE) state.text += char;
    return undefined;
  }
  if (char !== ';' || !name) return bareAmpersand(state);
  const mayBeDefined = name === HOLE || (state.mayHaveDoctype && !name.startsWith('#'));
  if (!mayBeDefined && checkXml(`<a>&${name};</a>`, false)) {
    const message = `XML has no "&${name};". Write the character itself, or its number, as in "&#160;".`;
    return new Fault(message, widened(state.span, `&${name};`));
  }
  Object.assign(state, { place: state.quote ? 'value' : 'text', text: '' });
  return undefined;
}

function bareAmpersand({ text, span }: XmlState): Fault {
  if (/^(?:amp|lt|gt|quot|apos|nbsp|#\w+)$/.test(text))
    return new Fault(`A ";" is missing after "&${text}".`, widened(span, `&${text}`));
  return new Fault('Write a literal "&" as "&amp;".', span, 'ampersand');
}

function afterBracket(state: XmlState, char: string): Fault | undefined {
  if (char !== '?') leaveStart(state);
  if (char === '?') state.place = 'instruction';
  else if (char === '!') state.place = 'bang';
  else if (char === '/') state.place = 'end-name';
  else if (NAME_START.test(char)) Object.assign(state, { place: 'start-name', text: char });
  else return new Fault(BARE_BRACKET, state.tagSpan);
  return undefined;
}

function afterBang(state: XmlState, char: string): Fault | undefined {
  state.text += char;
  const { text } = state;
  const [mark, place] = Object.entries(SECTIONS).find(([one]) => one.startsWith(text)) ?? [];
  if (!place)
    return new Fault('"<!" must start "<!--", "<![CDATA[" or "<!DOCTYPE".', state.tagSpan);
  if (mark !== text) return undefined;
  if (place === 'cdata' && state.stack === 'none') return new Fault(OUTSIDE, state.tagSpan);
  Object.assign(state, { place, text: '' });
  return undefined;
}

/** Its own declarations may define any entity and any prefix, so after `[` it is never left. */
function inDoctype(state: XmlState, char: string): undefined {
  if (state.text) return undefined;
  if (state.quote) state.quote = char === state.quote ? '' : state.quote;
  else if (char === '"' || char === "'") state.quote = char;
  else if (char === '[') state.text = char;
  else if (char === '>') Object.assign(state, { place: 'text', mayHaveDoctype: true });
  return undefined;
}

function inSection(state: XmlState, char: string, here: Span): Fault | undefined {
  const sign = state.place === 'comment' ? '-' : ']';
  const isEnding = state.text.length === 2;
  if (isEnding && char === '>') Object.assign(state, { place: 'text', text: '' });
  else if (isEnding && sign === '-') return new Fault('A comment cannot contain "--".', here);
  else state.text = char === sign ? (state.text + char).slice(-2) : '';
  return undefined;
}

function inInstruction(state: XmlState, char: string): Fault | undefined {
  const { text, tagSpan, stage } = state;
  if (text === 'xml' && SPACE.test(char)) {
    if (stage !== 'start')
      return new Fault('Nothing may come before "<?xml".', widened(tagSpan, '<?xml'), 'trim');
    // Even in a fragment, this is where the document starts.
    Object.assign(state, { stack: 'none', mayHaveDoctype: false });
  }
  if (char !== '>' || !text.endsWith('?')) {
    state.text = text.startsWith(HOLE) ? HOLE + char : text + char;
    return undefined;
  }
  const fault = text.startsWith(HOLE) ? undefined : checkXml(`<?${text}><a/>`, false);
  leaveStart(state);
  Object.assign(state, { place: 'text', text: '' });
  return fault && new Fault(fault.message, tagSpan);
}
