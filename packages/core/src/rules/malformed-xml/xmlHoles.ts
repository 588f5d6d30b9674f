import type { Hole } from '../../document/sketch/Sketch.js';
import { HOLE } from '../shared/wellFormed/Reader.js';
import type { XmlState } from './XmlState.js';

const WHOLE_TAG = /<[^!?<>][^<>]*>/g;

/** The states that a printed value may lead to, or nothing if there is no telling. */
export function afterHole(state: XmlState, hole: Hole): XmlState[] | undefined {
  const { kind, literals } = hole;
  const holds = (signs: RegExp): boolean => literals.some((text) => signs.test(text));
  switch (state.place) {
    case 'text':
      return inText(state, hole);
    case 'value':
      return kind === 'json' || holds(new RegExp(state.quote)) ? undefined : [state];
    case 'cdata':
    case 'comment':
      return holds(/]]|--|^>/) ? undefined : [{ ...state, text: '' }, state];
    case 'instruction':
      return holds(/[?>]/) ? undefined : [{ ...state, text: HOLE }, state];
    case 'reference':
      return kind === 'markup' || holds(/;/) ? undefined : [{ ...state, text: HOLE }];
    case 'before-value':
      return kind !== 'data' || holds(/["']/) ? undefined : [state];
    case 'end-name':
      return holds(/>/) ? undefined : [{ ...state, text: HOLE }];
    case 'opening':
    case 'start-name':
    case 'tag':
    case 'attribute':
    case 'after-value':
      return holds(/[/<>!?]/) || literals.some(opensValue) ? undefined : inStartTag(state);
    default:
      return undefined;
  }
}

function inText(state: XmlState, { kind, literals }: Hole): XmlState[] | undefined {
  if (literals.some((text) => text.replace(WHOLE_TAG, '').includes('<'))) return undefined;
  // Text cannot stand before the root, so a value there is meant as markup.
  const isBeforeRoot = state.stack === 'none' && state.stage !== 'root';
  const isMarkup = kind === 'markup' || isBeforeRoot || literals.some((text) => text.includes('<'));
  if (!isMarkup) return [{ ...state, text: '' }];
  const mayHaveDoctype = state.mayHaveDoctype || state.stage !== 'root';
  return [{ ...state, text: '', stack: 'unknown', mayHaveDoctype }];
}

/** A value in a tag may be a part of a name, or whole attributes. */
function inStartTag(state: XmlState): XmlState[] {
  const isInName = state.place === 'opening' || state.place === 'start-name';
  const element = isInName ? HOLE : state.element;
  const known = { ...state, element, attributes: [...new Set([...state.attributes, HOLE])] };
  return [
    { ...known, place: 'tag', text: '' },
    { ...known, place: 'attribute', text: HOLE },
    ...(isInName ? [{ ...known, place: 'start-name', text: HOLE } as const] : []),
  ];
}

function opensValue(literal: string): boolean {
  return /["']|=\s*$/.test(literal.replace(/"[^"]*"|'[^']*'/g, 'x'));
}
