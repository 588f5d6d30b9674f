import type { Catalog } from '@liquid-pipette/connect-client';
import type { Diagnostic } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import { encodeOutput } from '@liquid-pipette/formats/internal';
import { withOptions, type Template } from '../../templates/Template.js';
import { TitleSource } from '../../TitleSource.js';
import type { Reader } from '../Supply.js';
import { newTitle } from './Inspector.js';
import { ProblemFinder } from './ProblemFinder.js';
import type { Readiness, TitleReadiness } from './Readiness.js';

/** Takes titles from the iterator until it ends, or `isEnough` says to stop for now. */
type InspectTitles = (
  ids: Iterator<string>,
  isEnough: () => boolean,
) => Promise<Pick<Readiness, 'titles' | 'fields'>>;

/** What a batch's report would say of a catalog's titles, for a template that has no name format. */
export async function inspectTitles(
  given: Template,
  catalog: Catalog,
  strict: boolean,
): Promise<InspectTitles> {
  const template = withOptions(given, { strict, keepGoing: true });
  const { file, options } = template;
  const compiled = await template.compile();
  const reader: Reader = { role: 'content', text: file.text, options, compiled };
  const finder = new ProblemFinder([reader], 'title');
  const source = new TitleSource(catalog);

  const inspect = (id: string): TitleReadiness => {
    const found: Diagnostic[] = [];
    let data: object | undefined;
    try {
      const { output, warnings } = compiled.renderSync({
        source: { fetch: (...asked) => (data = source.source(id, options).fetch(...asked)) },
      });
      found.push(...warnings);
      encodeOutput(output);
    } catch (error) {
      found.push(...asPipetteError(error).diagnostics);
    }
    const title = newTitle(id, data, !!data);
    finder.add(title, found, data ? [{ reader, data }] : []);
    return title;
  };
  return async (ids, isEnough) => {
    const titles: TitleReadiness[] = [];
    for (let next = ids.next(); !next.done; next = ids.next()) {
      titles.push(inspect(next.value));
      if (isEnough()) break;
    }
    await finder.blameTemplates(titles, (blanks) => template.explain(blanks));
    return { titles, fields: finder.fields.all };
  };
}
