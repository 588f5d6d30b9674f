import { PipetteError, SourceText, type ParsedDocument } from '@liquid-pipette/core';
import { isMap, isNode, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';

type Path = readonly (string | number)[];

// As a number, each of these would lose how it is written: 0012, 0x1F, 12e3, a 20-digit id.
const LOSES_DIGITS = /^[-+]?(?:0\d|0[xo]|\d+e\d|\d{16})/i;

/**
 * Parses YAML 1.2, in which `no` and `01:00:00` are text. It also keeps as text every key, every
 * value that `isText` claims, and numbers that would not survive being read as one.
 */
export function parseYaml(
  text: string,
  file?: string,
  isText: (path: Path, firstReading: unknown) => boolean = () => false,
): ParsedDocument {
  const source = new SourceText(text, file);
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'core',
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
    uniqueKeys: (a, b) => written(a) === written(b),
  });
  const invalid = (message: string, start = 0, end = start): PipetteError =>
    PipetteError.input(
      'invalid-yaml',
      `This is not valid YAML. ${message}.`,
      source.locate(start, end),
    );
  const [error] = document.errors;
  if (error) throw invalid(error.message, ...error.pos);
  const toValue = (): unknown => {
    try {
      return document.toJS({ maxAliasCount: 100_000 });
    } catch (cause) {
      throw invalid((cause as Error).message);
    }
  };

  const firstReading = toValue();
  const keepText = (node: unknown, path: Path): void => {
    if (isSeq(node)) node.items.forEach((item, at) => keepText(item, [...path, at]));
    else if (isMap(node)) {
      for (const { key, value } of node.items) {
        if (isRetyped(key) || (isScalar(key) && key.value === null)) key.value = key.source;
        keepText(value, [...path, String(isScalar(key) ? key.value : key)]);
      }
    } else if (isRetyped(node) && !node.tag) {
      if (LOSES_DIGITS.test(node.source ?? '') || isText(path, firstReading))
        node.value = node.source;
    }
  };
  keepText(document.contents, []);

  return {
    value: toValue(),
    locate(path) {
      for (let length = path.length; length >= 0; length--) {
        const node = document.getIn(path.slice(0, length), true);
        if (isNode(node) && node.range) return source.locate(node.range[0], node.range[1]);
      }
      return source.locate(0);
    },
  };
}

function written(node: unknown): unknown {
  return isScalar(node) ? node.source : node;
}

function isRetyped(node: unknown): node is Scalar {
  return isScalar(node) && (typeof node.value === 'number' || typeof node.value === 'boolean');
}
