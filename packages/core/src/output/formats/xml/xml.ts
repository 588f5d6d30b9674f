import { decodeHTMLStrict } from 'entities/decode';
import type { Piece } from '../../Piece.js';
import {
  ANY_ENTITY,
  attributeRules,
  COMMENT_RULES,
  ESCAPED_CHARACTER,
  ESCAPING_FILTERS,
  fromEntities,
  PREDEFINED_ENTITY,
  textRules,
  toEntities,
} from '../entities.js';
import { escapeByPlace, type Table } from '../escapeByPlace.js';
import { NO_NOTES, type Format } from '../Format.js';
import { checkXml } from './checkXml.js';
import { grammar, xmlSyntax } from './syntax.js';
import { XmlShapes } from './XmlShapes.js';

const PREDEFINED = new RegExp(PREDEFINED_ENTITY);

/** XML has few of HTML's names, and reads some numbers as other characters. */
function fromHtml(entity: string): string | undefined {
  const meant = decodeHTMLStrict(entity);
  if (meant === entity) return undefined;
  if (PREDEFINED.test(entity) && fromEntities(entity) === meant) return entity;
  return Array.from(meant, (character) => `&#${character.codePointAt(0)};`).join('');
}

/** An entity that the document type defines is right as it is. */
function withDeclared(pieces: readonly Piece[], doctype: string): readonly Piece[] {
  const isXhtml = doctype.includes('DTD XHTML');
  if (!isXhtml && !doctype.includes('<!ENTITY ')) return pieces;
  const isDeclared = ({ author, text }: Piece): boolean =>
    author === 'entity' && (isXhtml || doctype.includes(`<!ENTITY ${text.slice(1, -1)} `));
  return pieces.map((piece) => (isDeclared(piece) ? { ...piece, author: 'literal' } : piece));
}

function tableWith(entity: string): Table {
  return {
    grammar,
    mayMatter: /[&<>"'\t\r\n]/,
    neverMatters: ESCAPED_CHARACTER,
    places: {
      text: { ...textRules(entity), entity: fromHtml },
      'double-quoted': { ...attributeRules('"', entity, '<\t\r\n'), entity: fromHtml },
      'single-quoted': { ...attributeRules("'", entity, '<\t\r\n'), entity: fromHtml },
      // No text can stand here, but data must still never end the tag.
      tag: { unsafe: (data) => /[&<>"']/.test(data), escape: toEntities(/[&<>"']/g) },
      comment: COMMENT_RULES,
      // Entities mean nothing in CDATA, so the section is closed and opened again.
      cdata: {
        unsafe: (data, before) => data.includes('\r') || (before + data).includes(']]>'),
        escape: (data, before) =>
          (before + data)
            .replaceAll(']]>', ']]]]><![CDATA[>')
            .slice(before.length)
            .replaceAll('\r', ']]>&#13;<![CDATA['),
      },
    },
  };
}

const PLAIN = tableWith(PREDEFINED_ENTITY);
/** A document type may define entities of its own. */
const WITH_DOCTYPE = tableWith(ANY_ENTITY);

export const xml: Format = {
  ...xmlSyntax,
  malformed: 'wrong',
  structural: /[&<>"';]|]]/,
  escapedBy: ESCAPING_FILTERS,
  unescape: fromEntities,
  escape(pieces, start) {
    const prolog = pieces.find(
      ({ text, author }) => author !== 'data' && /<(?:!DOCTYPE|\w)/.test(text),
    );
    const texts = prolog?.text.includes('<!DOCTYPE')
      ? escapeByPlace(withDeclared(pieces, prolog.text), WITH_DOCTYPE, start)
      : escapeByPlace(pieces, PLAIN, start);
    return { texts, notes: NO_NOTES };
  },
  check: checkXml,
  checkOfPieces(fragment) {
    const shapes = new XmlShapes();
    return (output) =>
      shapes.provesWellFormed(output, fragment) ? undefined : checkXml(output.text, fragment);
  },
};
