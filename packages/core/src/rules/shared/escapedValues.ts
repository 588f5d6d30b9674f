import type { Landing } from '../../analysis/FormatName.js';
import type { Span } from '../../diagnostics/Span.js';
import { leavesOf, type Escaping, type Hole } from '../../document/sketch/Sketch.js';
import { FILTERS } from '../../language/filters.js';
import { builtInFilterName, handlerOf } from '../../liquidjs/builtIns.js';
import { getOrCreate } from '../../objects.js';
import type { Document, Edit } from '../RuleDefinition.js';

/** A printed value that has been escaped, with the text that is written around it. */
export interface EscapedValue {
  hole: Hole;
  escaping: Escaping;
  before: string;
  after: string;
}

const known = new WeakMap<Document, EscapedValue[]>();

const REACH = 500;
const START_TAG = /<([\w:.-]+)([^<>]*)>[^<>]*$/;
/** Feeds and maps keep HTML in these. */
const HTML_ELEMENT = /^(?:description|(?:content|excerpt):encoded|itunes:summary)$|html/;
const HTML_TAG = /<\/?[a-z][\w-]*[\s/>]|&lt;\/?[a-z]/i;

/** Most templates need no sketch for the rules about escaping. That of a broken one says little. */
export function mayEscape({ analysis, liquid, flaws }: Document): boolean {
  const escapes = ({ name }: { name: string }): boolean => {
    const effect = FILTERS.get(builtInFilterName(handlerOf(liquid.filters[name])))?.escaping;
    return !!effect && effect !== 'kept' && effect !== 'lost';
  };
  return !flaws.length && (!!liquid.options.outputEscape || analysis.filters.some(escapes));
}

export function escapedValues(document: Document): EscapedValue[] {
  return getOrCreate(known, document, () => (mayEscape(document) ? findValues(document) : []));
}

function findValues(document: Document): EscapedValue[] {
  let text = '';
  const found: [Hole, Escaping, number][] = [];
  for (const leaf of leavesOf(document.sketch)) {
    if (leaf.type === 'hole' && leaf.escaping) found.push([leaf, leaf.escaping, text.length]);
    text += leaf.type === 'text' ? leaf.text : 'x';
  }
  return found.map(([hole, escaping, at]) => ({
    hole,
    escaping,
    before: text.slice(Math.max(at - REACH, 0), at),
    after: text.slice(at + 1, at + REACH),
  }));
}

/** Whether the value is a part of HTML that XML carries as text, where it needs escaping of its own. */
export function isInEmbeddedHtml({ before, after }: EscapedValue): boolean {
  const opening = before.lastIndexOf('<![CDATA[');
  const isInCdata = opening > before.lastIndexOf(']]>');
  // The text of the section or element, with a letter for the value.
  const ownBefore = isInCdata
    ? before.slice(opening + 1)
    : before.slice(Math.max(before.lastIndexOf('>'), before.lastIndexOf('<')) + 1);
  const [ownAfter] = after.split(isInCdata ? ']]>' : '<');
  const own = `${ownBefore}x${ownAfter}`;
  const [, name = '', attributes = ''] =
    START_TAG.exec(isInCdata ? before.slice(0, opening) : before) ?? [];
  return HTML_TAG.test(own) || HTML_ELEMENT.test(name) || /type=["'][\w/]*html/i.test(attributes);
}

export function landsOnlyIn(place: Landing, { token }: Hole, document: Document): boolean {
  const { places } = document.landingAt(token.file, token.begin);
  return places.length === 1 && places[0] === place;
}

export function spanOf({ filter, statement }: Pick<Escaping, 'filter' | 'statement'>): Span {
  if (!filter) return statement;
  const begin = filter.input.indexOf(filter.name, filter.begin);
  return { input: filter.input, file: filter.file, begin, end: begin + filter.name.length };
}

/** Takes out a filter that has no arguments. */
export function removalOf(escaping: Escaping): Edit[] | undefined {
  const { filter, statement } = escaping;
  if (!filter || filter.args.length) return undefined;
  const { input, begin, end } = spanOf(escaping);
  const kept = input.slice(statement.begin, input.lastIndexOf('|', begin)).trimEnd();
  return [{ start: statement.begin + kept.length, end, text: '' }];
}
