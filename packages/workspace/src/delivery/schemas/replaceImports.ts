import type { SchemaLanguage } from './Schema.js';

/** Gives the location to write instead. `offset` is where the import is in the text. */
type Replacer = (location: string, offset: number) => string;

// Comments and CDATA are matched too, so that an import inside them is passed over.
const XSD_IMPORTS =
  /<!--[^]*?-->|<!\[CDATA\[[^]*?]]>|<(?:[\w.-]+:)?(?:import|include|redefine)\s(?:"[^"]*"|'[^']*'|[^"'>])*>/g;
const DTD_MODULES =
  /<!--[^]*?-->|(<!ENTITY\s+%\s+\S+\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+)("[^"]*"|'[^']*')/g;

const LOCATION = /(\sschemaLocation\s*=\s*)("[^"]*"|'[^']*')/;
const XML_NAMESPACE = /\snamespace\s*=\s*["']http:\/\/www\.w3\.org\/XML\/1998\/namespace["']/;
const XML_XSD = 'http://www.w3.org/2001/xml.xsd';

/** Rewrites where a schema's imports, or a DTD's modules, are. Every line keeps its number. */
export function replaceImports(text: string, language: SchemaLanguage, replace: Replacer): string {
  return language === 'xsd' ? replaceInXsd(text, replace) : replaceInDtd(text, replace);
}

function replaceInXsd(text: string, replace: Replacer): string {
  const usesXmlAttributes = /\sref\s*=\s*["']xml:/.test(text);
  return text.replace(XSD_IMPORTS, (tag: string, offset: number) => {
    if (tag.startsWith('<!')) return tag;
    if (LOCATION.test(tag)) {
      return tag.replace(LOCATION, (written: string, name: string, quoted: string) => {
        const location = quoted.slice(1, -1).trim();
        // Only the parser can tell what another entity stands for.
        if (/&(?!amp;)/.test(location)) return written;
        return `${name}"${replace(location.replaceAll('&amp;', '&'), offset)}"`;
      });
    }
    // Some validators have xml:lang built in, so schemas import it with no location.
    if (!usesXmlAttributes) return tag;
    return tag.replace(
      XML_NAMESPACE,
      (namespace) => `${namespace} schemaLocation="${replace(XML_XSD, offset)}"`,
    );
  });
}

function replaceInDtd(text: string, replace: Replacer): string {
  return text.replace(
    DTD_MODULES,
    (written: string, start: string | undefined, quoted: string, offset: number) => {
      if (start === undefined) return written;
      const quote = quoted.charAt(0);
      return `${start}${quote}${replace(quoted.slice(1, -1), offset)}${quote}`;
    },
  );
}
