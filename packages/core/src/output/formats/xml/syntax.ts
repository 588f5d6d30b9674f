import type { Landing } from '../../../analysis/FormatName.js';
import type { FormatSyntax, Grammar } from '../Format.js';

const EXITS: Partial<Record<Landing, RegExp>> = {
  tag: /["'>]|<!--/g,
  'double-quoted': /"/g,
  'single-quoted': /'/g,
  cdata: /]]>/g,
  comment: /-->/g,
};
const TEXT_EXITS = /<!\[CDATA\[|<!--|</g;
const ENTERED: Record<string, Landing> = {
  '<![CDATA[': 'cdata',
  '<!--': 'comment',
  '<': 'tag',
  '"': 'double-quoted',
  "'": 'single-quoted',
};

export const grammar: Grammar = {
  start: 'text',
  exits: (from) => EXITS[from] ?? TEXT_EXITS,
  next: (from, exit) => (from.endsWith('quoted') ? 'tag' : (ENTERED[exit] ?? 'text')),
};

export const xmlSyntax: FormatSyntax = {
  name: 'xml',
  extensions:
    'xml rss atom mrss rdf opml ttml dfxp itt smil mpd svg xhtml xsl xslt xsd kml gpx plist xlf xliff fcpxml',
  grammar: () => grammar,
};
