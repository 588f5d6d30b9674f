import { LiquidError, type Tag, type Template } from 'liquidjs';
import { SourceText } from '../../diagnostics/SourceText.js';
import { callsPartial } from '../../language/tags.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { heldBodies } from '../../liquidjs/customTags.js';
import { hasOwnParse } from '../../liquidjs/engine.js';
import { branchesOf, fieldsOf } from '../../liquidjs/tagFields.js';
import { collectedErrors } from '../../liquidjs/tokens.js';
import type { TreeContext } from '../../rules/TreeContext.js';
import type { Range } from '../../syntax/Range.js';
import { scanCode, type Code } from '../scanCode.js';
import { findPlaces } from './findPlaces.js';
import type { Place } from './Statement.js';

export interface CodeFile {
  source: SourceText;
  code: Code[];
  places: Place[];
  /** The tags and outputs that LiquidJS parsed, by where they start. */
  nodes: Map<number, Template>;
  /** The text between them. That of `raw` and `comment` is no part of it. */
  text: Range[];
}

export interface CodeFiles {
  own: CodeFile;
  partials: CodeFile[];
  /** The partials that do not parse. */
  broken: SourceText[];
}

/** The template, and the partials of fixed name that it leads to. */
export function readFiles({ source, templates, loader, liquid }: TreeContext): CodeFiles {
  const trees = new Set<readonly Template[]>();
  const broken = new Map<string | undefined, SourceText>();

  function notePartial(node: Template): void {
    const loaded = loader.loadedBy(node);
    if (loaded?.templates) trees.add(loaded.templates);
    const [error] = LiquidError.is(loaded?.error) ? collectedErrors(loaded.error) : [];
    if (error) broken.set(error.token.file, new SourceText(error.token.input, error.token.file));
  }

  function read(tree: readonly Template[], fileSource: SourceText): CodeFile {
    const nodes = new Map<number, Template>();
    const text: Range[] = [];
    const bodies = new Set([tree]);
    for (const body of bodies) {
      for (const node of body) {
        const name = builtInName(node);
        const { begin: start, end } = node.token;
        if (name === 'html') text.push({ start, end });
        else nodes.set(start, node);
        if (name === 'html' || name === 'output') continue;
        if (callsPartial(name)) notePartial(node);
        for (const inner of bodiesOf(node, name)) bodies.add(inner);
      }
    }
    // A template over a limit has no tree, and a subclass may have parsed another text.
    const input = tree[0]?.token.input;
    const isReadable = hasOwnParse(liquid) ? input === fileSource.text : input !== undefined;
    if (!isReadable) return { source: fileSource, code: [], places: [], nodes, text: [] };
    const { code } = scanCode(fileSource.text, liquid.options);
    return {
      source: fileSource,
      code,
      places: findPlaces(fileSource.text, code, liquid),
      nodes,
      text,
    };
  }

  const own = read(templates, source);
  const partials: CodeFile[] = [];
  for (const tree of trees) {
    const token = tree[0]?.token;
    if (token && token.file !== source.file)
      partials.push(read(tree, new SourceText(token.input, token.file)));
  }
  broken.delete(source.file);
  return { own, partials, broken: [...broken.values()] };
}

function bodiesOf(node: Template, name: string): Template[][] {
  if (name === 'capture' || name === 'layout') return [fieldsOf(name, node).templates];
  return name ? branchesOf(node) : [heldBodies(node as Tag)];
}
