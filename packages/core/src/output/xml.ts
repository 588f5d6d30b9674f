import { parseXml, XmlError } from '@rgrove/parse-xml';
import type { Escaper, Format, Malformation } from './Format.js';

const STRUCTURAL = `&<>"'`;

export const xml: Format = {
  name: 'xml',
  structural: STRUCTURAL,
  needsEscaping: /[&<>"'\t\r\n]/,
  escapedBy: {
    escape: STRUCTURAL,
    escape_once: STRUCTURAL,
    xml_escape: STRUCTURAL,
    // JSON's own quotes stay, but it does nothing about `&` and `<`.
    json: `"'`,
    jsonify: `"'`,
  },
  escaper,
  check,
};

// The entities of LiquidJS's `escape`, so that adding that filter changes no byte.
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

type Place = 'text' | 'tag' | '"' | "'" | 'cdata' | 'comment';
const EXITS: Record<Place, RegExp> = {
  text: /<!\[CDATA\[|<!--|</g,
  tag: /["'>]|<!--/g,
  '"': /"/g,
  "'": /'/g,
  cdata: /]]>/g,
  comment: /-->/g,
};
const ENTERED: Record<string, Place> = { '<![CDATA[': 'cdata', '<!--': 'comment', '<': 'tag' };

function escaper(): Escaper {
  let place: Place = 'text';
  let tail = '';
  return {
    advance(output) {
      tail = (tail + output.slice(-2)).slice(-2);
      for (let at = 0; ;) {
        const exit: RegExp = EXITS[place];
        exit.lastIndex = at;
        const found = exit.exec(output)?.[0];
        if (found === undefined) return;
        at = exit.lastIndex;
        if (found === '"' || found === "'") place = place === 'tag' ? found : 'tag';
        else place = ENTERED[found] ?? 'text';
      }
    },
    place: () => (place === 'cdata' ? 'cdata' : 'text'),
    escape(data) {
      // Entities mean nothing in CDATA, where only its end marker has to be broken up.
      if (place === 'cdata') {
        const before = tail.endsWith(']') ? tail : '';
        return (before + data).replaceAll(']]>', ']]]]><![CDATA[>').slice(before.length);
      }
      // A parser turns a raw line break in an attribute into a space.
      const special = place === '"' || place === "'" ? /[&<>"'\t\r\n]/g : /[&<>"']/g;
      return data.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
    },
  };
}

function check(output: string, fragment: boolean): Malformation | undefined {
  const wrap = fragment && !/^\s*<(?:\?xml|!DOCTYPE)/.test(output);
  const opening = wrap ? '<fragment>' : '';
  const document = wrap ? `${opening}${output}</fragment>` : output;
  try {
    // A document type may define entities of its own.
    parseXml(document, { ignoreUndefinedEntities: output.includes('<!DOCTYPE') });
    return undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The parser counts characters, not UTF-16 units.
    const offset = Array.from(document).slice(0, error.pos).join('').length - opening.length;
    return { message: explain(error.message, output), offset: Math.min(offset, output.length) };
  }
}

function explain(parserMessage: string, output: string): string {
  if (/^\s+<\?xml/.test(output)) {
    return 'Nothing may come before "<?xml". End the tags above it with "-%}".';
  }
  const message = parserMessage.replace(/ \(line \d+, column \d+\)[^]*/, '');
  if (/reference|entity/i.test(message)) return `${message}. Write a literal "&" as "&amp;".`;
  if (/Invalid character/.test(message)) return `${message}. XML cannot hold control characters.`;
  return `${message}.`;
}
