import { PipetteError, type ParsedDocument, type SourceText } from '@liquid-pipette/core';
import { isMap, isNode, isScalar, isSeq, parseDocument, type Scalar, type YAMLMap } from 'yaml';
import { CutValues } from './CutValues.js';
import {
  isWholeFloat,
  LOSES_DIGITS,
  withoutLoneReturns,
  type IsText,
  type Path,
} from './scalars.js';

/** Reads all that YAML has, into a tree that is kept for locations. */
export function readFully(source: SourceText, isText: IsText = () => false): ParsedDocument {
  const document = parseDocument(withoutLoneReturns(source.text), {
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
  const cuts = new CutValues(source);
  const keepText = (node: unknown, path: Path): void => {
    if (isScalar(node) && isWholeFloat(node.tag, node.source ?? ''))
      Object.assign(node, { value: Number(node.source), tag: undefined });
    if (isSeq(node)) node.items.forEach((item, at) => keepText(item, [...path, at]));
    else if (isMap(node)) {
      if (node.flow) findCuts(node, cuts);
      for (const { key, value } of node.items) {
        if (isRetyped(key) || (isScalar(key) && key.value === null)) key.value = key.source;
        keepText(value, [...path, String(isScalar(key) ? key.value : key)]);
      }
    } else if (isRetyped(node)) {
      const { source: text = '', tag } = node;
      const overflows = /\d/.test(text) && !Number.isFinite(node.value);
      if (overflows || (!tag && (LOSES_DIGITS.test(text) || isText(path, firstReading))))
        node.value = text;
    }
  };
  keepText(document.contents, []);

  return {
    value: toValue(),
    warnings: cuts.warnings(),
    locate(path) {
      for (let length = path.length; length >= 0; length--) {
        const node = document.getIn(path.slice(0, length), true);
        if (isNode(node) && node.range) return source.locate(node.range[0], node.range[1]);
      }
      return source.locate(0);
    },
  };
}

function findCuts({ items }: YAMLMap, cuts: CutValues): void {
  items.forEach(({ key, value }, at) => {
    const before = items[at - 1]?.value ?? items[at - 1]?.key;
    // After a colon, even nothing is a node.
    if (value !== null || !isScalar(key) || !key.range) return;
    if (!isScalar(before) || before.type !== 'PLAIN' || !before.source || !before.range) return;
    cuts.add({ start: before.range[0], end: before.range[1] }, key.range[1]);
  });
}

function written(node: unknown): unknown {
  return isScalar(node) ? node.source : node;
}

function isRetyped(node: unknown): node is Scalar {
  return isScalar(node) && (typeof node.value === 'number' || typeof node.value === 'boolean');
}
