import type { Span } from '../../diagnostics/Span.js';
import { spanIn, type Text } from '../../document/sketch/Sketch.js';
import { checkXml } from '../../output/formats/xml/checkXml.js';
import { HOLE, idOf, Stacks, Violation, type Reader } from '../shared/wellFormed/Reader.js';
import { afterHole } from './xmlHoles.js';
import { NAME_PART, NAME_START, SPACE, type XmlPosition, type XmlState } from './XmlState.js';
import { inEndTag, inStartTag, widened } from './xmlTags.js';

const NOWHERE: Span = { input: '', begin: 0, end: 0 };
const SECTIONS: Record<string, XmlPosition> = {
  '--': 'comment',
  '[CDATA[': 'cdata',
  DOCTYPE: 'doctype',
};
const UNENDED: Partial<Record<XmlPosition, string>> = {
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
    return `${place} ${idOf(stack)} ${stage} ${mayHaveDoctype} ${quote} ${element} ${attributes.join()} ${text}`;
  }

  relax(state: XmlState): XmlState {
    const knowsAttributes = state.attributes.some((name) => name !== HOLE);
    if (knowsAttributes) return { ...state, attributes: [HOLE] };
    return { ...state, stack: this.#stacks.shorten(state.stack) };
  }

  text(before: XmlState, part: Text): XmlState | Violation {
    const state = { ...before };
    for (let index = 0; index < part.text.length; index++) {
      const violation = this.#character(state, part.text.charAt(index), spanIn(part, index));
      if (violation) return Object.assign(violation, { index });
    }
    return state;
  }

  end(state: XmlState): Violation | undefined {
    const { place, stack, tagSpan } = state;
    if (this.isFragment || place === 'doctype') return undefined;
    if (place === 'reference') return bareAmpersand(state);
    if (place !== 'text')
      return new Violation(UNENDED[place] ?? 'This tag is never ended with ">".', tagSpan);
    if (typeof stack === 'string') return undefined;
    const message = stack.name === HOLE ? 'This element' : `<${stack.name}>`;
    return new Violation(`${message} is never closed.`, stack.span);
  }

  #character(state: XmlState, char: string, here: Span): Violation | undefined {
    if (char < ' ' && !SPACE.test(char))
      return new Violation('XML cannot contain control characters. Remove this one.', here);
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

function inText(state: XmlState, char: string, here: Span): Violation | undefined {
  if (char === '<') {
    Object.assign(state, { place: 'opening', text: '', tagSpan: here });
    return undefined;
  }
  if (state.stage === 'start' && char === '\ufeff') return undefined;
  leaveStart(state);
  if (state.stack === 'none' && !SPACE.test(char)) return new Violation(OUTSIDE, here);
  if (char === '>' && state.text === ']]')
    return new Violation('This "]]>" ends no CDATA section.', here);
  state.text = char === ']' ? `${state.text}]`.slice(-2) : '';
  if (char === '&') Object.assign(state, { place: 'reference', span: here });
  return undefined;
}

function leaveStart(state: XmlState): void {
  if (state.stage === 'start') state.stage = 'prolog';
}

function inValue(state: XmlState, char: string, here: Span): Violation | undefined {
  if (char === '<')
    return new Violation(
      'An attribute cannot contain "<". Write "&lt;", or add the quote that is missing.',
      here,
    );
  if (char === '&') Object.assign(state, { place: 'reference', span: here });
  else if (char === state.quote) Object.assign(state, { place: 'after-value', quote: '' });
  return undefined;
}

function inReference(state: XmlState, char: string): Violation | undefined {
  const { text: name } = state;
  if (char === '#' || NAME_PART.test(char)) {
    if (name !== HOLE) state.text += char;
    return undefined;
  }
  if (char !== ';' || !name) return bareAmpersand(state);
  const mayBeDefined = name === HOLE || (state.mayHaveDoctype && !name.startsWith('#'));
  if (!mayBeDefined && checkXml(`<a>&${name};</a>`, false)) {
    const message = `XML has no "&${name};". Write the character itself, or its number, as in "&#160;".`;
    return new Violation(message, widened(state.span, `&${name};`));
  }
  Object.assign(state, { place: state.quote ? 'value' : 'text', text: '' });
  return undefined;
}

function bareAmpersand({ text, span }: XmlState): Violation {
  if (/^(?:amp|lt|gt|quot|apos|nbsp|#\w+)$/.test(text))
    return new Violation(`A ";" is missing after "&${text}".`, widened(span, `&${text}`));
  return new Violation('Write a literal "&" as "&amp;".', span, 'ampersand');
}

function afterBracket(state: XmlState, char: string): Violation | undefined {
  if (char !== '?') leaveStart(state);
  if (char === '?') state.place = 'instruction';
  else if (char === '!') state.place = 'bang';
  else if (char === '/') state.place = 'end-name';
  else if (NAME_START.test(char)) Object.assign(state, { place: 'start-name', text: char });
  else return new Violation(BARE_BRACKET, state.tagSpan);
  return undefined;
}

function afterBang(state: XmlState, char: string): Violation | undefined {
  state.text += char;
  const { text } = state;
  const [mark, place] = Object.entries(SECTIONS).find(([one]) => one.startsWith(text)) ?? [];
  if (!place)
    return new Violation('"<!" must start "<!--", "<![CDATA[" or "<!DOCTYPE".', state.tagSpan);
  if (mark !== text) return undefined;
  if (place === 'cdata' && state.stack === 'none') return new Violation(OUTSIDE, state.tagSpan);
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

function inSection(state: XmlState, char: string, here: Span): Violation | undefined {
  const sign = state.place === 'comment' ? '-' : ']';
  const isEnding = state.text.length === 2;
  if (isEnding && char === '>') Object.assign(state, { place: 'text', text: '' });
  else if (isEnding && sign === '-') return new Violation('A comment cannot contain "--".', here);
  else state.text = char === sign ? (state.text + char).slice(-2) : '';
  return undefined;
}

function inInstruction(state: XmlState, char: string): Violation | undefined {
  const { text, tagSpan, stage } = state;
  if (text === 'xml' && SPACE.test(char)) {
    if (stage !== 'start')
      return new Violation('Nothing may come before "<?xml".', widened(tagSpan, '<?xml'), 'trim');
    // Even in a fragment, this is where the document starts.
    Object.assign(state, { stack: 'none', mayHaveDoctype: false });
  }
  if (char !== '>' || !text.endsWith('?')) {
    state.text = text.startsWith(HOLE) ? HOLE + char : text + char;
    return undefined;
  }
  const violation = text.startsWith(HOLE) ? undefined : checkXml(`<?${text}><a/>`, false);
  leaveStart(state);
  Object.assign(state, { place: 'text', text: '' });
  return violation && new Violation(violation.message, tagSpan);
}
