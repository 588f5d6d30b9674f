// XML and JSON, with holes for Liquid. VS Code's own grammars follow the nesting, and so mark as illegal
// a comma in an `if`, or a bracket that each branch opens. These look only at words.
import { scoped } from './liquid.js';

const XML_NAME = String.raw`[\w:.-]+`;

/** @param holes The rules that may match anywhere. */
export function xmlPatterns(holes) {
  const entity = { name: 'constant.character.entity.xml', match: String.raw`&#?\w+;` };
  const quoted = (name, quote) => ({
    name: `string.quoted.${name}.xml`,
    begin: quote,
    end: `${quote}|(?=<)`,
    patterns: [...holes, entity],
  });
  const bracket = 'punctuation.definition.tag.xml';
  return [
    ...holes,
    { name: 'comment.block.xml', begin: '<!--', end: '-->', patterns: holes },
    {
      contentName: 'string.unquoted.cdata.xml',
      begin: String.raw`(<!\[CDATA\[)`,
      end: String.raw`(\]\]>)`,
      captures: scoped(bracket),
      patterns: holes,
    },
    {
      name: 'meta.tag.xml',
      begin: String.raw`(<[/?!]?)(?:(${XML_NAME})|(?=\{))`,
      beginCaptures: scoped(bracket, 'entity.name.tag.xml'),
      end: '([/?]?>)|(?=<)',
      endCaptures: scoped(bracket),
      patterns: [
        ...holes,
        quoted('double', '"'),
        quoted('single', "'"),
        { name: 'entity.other.attribute-name.xml', match: XML_NAME },
      ],
    },
    entity,
  ];
}

/** @param holes The rules that may match anywhere. */
export function jsonPatterns(holes) {
  const escape = { name: 'constant.character.escape.json', match: String.raw`\\(?:u\h{4}|[^{])` };
  const string = (name, begin) => ({ name, begin, end: '"|$', patterns: [...holes, escape] });
  const statement = String.raw`\{[{%#].*?[}%#]\}`;
  return [
    ...holes,
    string(
      'string.json support.type.property-name.json',
      String.raw`"(?=(?:${statement}|\\.|[^"\\])*+"\s*:)`,
    ),
    string('string.quoted.double.json', '"'),
    { name: 'constant.numeric.json', match: String.raw`-?\b\d+(?:\.\d+)?(?:[eE][+-]?\d+)?\b` },
    { name: 'constant.language.json', match: String.raw`\b(?:true|false|null)\b` },
  ];
}
