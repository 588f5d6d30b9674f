import { didYouMean, type Diagnostic, type Reference } from '@liquid-pipette/core';
import { readDocumentSync, type Document } from '@liquid-pipette/core/internal';
import type { Template } from '../templates/Template.js';
import { filesOf, type Workspace } from '../Workspace.js';
import { findReads, type Reads, type Searched } from './findReads.js';
import { searchedSnippets } from './searchedSnippets.js';
import { parseSought, type Sought } from './Sought.js';

/** What some templates read, with their partials and the deliveries that they are in. */
export class TemplateIndex {
  private constructor(
    private readonly searched: readonly Searched[],
    /** What could not be parsed, and so is not searched. */
    readonly flaws: readonly Diagnostic[],
  ) {}

  static async of(workspace: Workspace, templates: readonly Template[]): Promise<TemplateIndex> {
    const documents: Document[] = [];
    for (const template of templates) {
      const source = await template.source();
      documents.push(readDocumentSync(source.template, source));
    }
    const roots = withoutPartials(documents, filesOf(workspace).path.resolve);
    const searched = roots.map((document) => ({ document }));
    return new TemplateIndex(
      [...searched, ...(await searchedSnippets(workspace, templates))],
      roots.flatMap(({ flaws }) => flaws.map((flaw) => ({ ...flaw, severity: 'error' as const }))),
    );
  }

  get references(): Reference[] {
    return this.searched.flatMap(({ document }) => document.analysis.references);
  }

  /** @param sought A text is the name of an attribute, a tag or another key, or a path. */
  find(sought: string | readonly Sought[]): Reads {
    if (typeof sought !== 'string') return findReads(this.searched, sought);
    const read = this.references.flatMap(({ resolved }) => resolved.map(({ steps }) => steps));
    return findReads(this.searched, [parseSought(sought, read)]);
  }

  /** A sentence on a close name that is read, with a leading space, or nothing. */
  suggest(name: string): string {
    const paths = this.references.flatMap(({ resolved }) => resolved);
    const keys = paths.flatMap(({ steps }) => steps.filter((step) => typeof step === 'string'));
    return didYouMean(name, [...new Set([...keys, ...paths.map(({ path }) => path)])]);
  }
}

/** Only its callers know which data the variables of a partial are. */
function withoutPartials(
  documents: readonly Document[],
  resolve: (path: string) => string,
): Document[] {
  const reached = documents.map(({ files }) =>
    files.map(({ source }) => resolve(source.file ?? '')),
  );
  const calls = (caller: number, called: number): boolean =>
    !!reached[caller]?.includes(reached[called]?.[0] ?? '');
  return documents.filter(
    (_document, at) => !documents.some((_other, other) => calls(other, at) && !calls(at, other)),
  );
}
