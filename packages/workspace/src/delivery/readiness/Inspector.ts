import { recordBehind } from '@liquid-pipette/connect-client/internal';
import { compileSync, type CompiledTemplate, type Diagnostic } from '@liquid-pipette/core';
import { asPipetteError, getOrCreate, isObject } from '@liquid-pipette/core/internal';
import { pathOf } from '../../files/TextFiles.js';
import { explainAll } from '../explainAll.js';
import { replay } from '../fetchData.js';
import type { FetchedFile, FetchedTitle } from '../fetchTitle.js';
import type { Plan } from '../Plan.js';
import type { Snippets } from '../Snippets.js';
import type { Reader } from '../Supply.js';
import { ProblemFinder, type Reading } from './ProblemFinder.js';
import type { Readiness, TitleReadiness } from './Readiness.js';

const NOT_REACHED: Diagnostic = {
  rule: 'stopped',
  severity: 'error',
  message: 'The run stopped before it came to this one. Run it again.',
};

/** Gathers every problem of every title of a run. Which titles fail is for the run to say. */
export class Inspector {
  readonly #finder: ProblemFinder;
  readonly #titles = new Map<string, TitleReadiness>();
  readonly #excluded = new Set<string>();
  readonly #thorough = new Map<Reader, CompiledTemplate>();
  /** Only its data is still at hand. */
  #current: FetchedTitle | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly isHosted: boolean,
  ) {
    this.#finder = new ProblemFinder(
      plan.files.flatMap(({ readers }) => readers),
      plan.noun,
    );
  }

  begin(title: FetchedTitle): void {
    const { label, files, error } = title;
    this.#current = title;
    if (files && !files.length) return void this.#excluded.add(label);
    const isRendered = !error && !!files?.every(({ keptName }) => keptName === undefined);
    this.#titles.set(label, newTitle(label, files?.[0]?.fetched.data, isRendered));
  }

  note(label: string, diagnostics: readonly Diagnostic[]): void {
    const title = this.#titles.get(label);
    if (!title || !diagnostics.length) return;
    const files = (this.#current?.label === label && this.#current.files) || [];
    const readings = files.flatMap(({ file, fetched: { data } }): Reading[] =>
      data ? file.readers.map((reader) => ({ reader, data })) : [],
    );
    // That a file is written again is nothing to mend.
    const problems = diagnostics.filter(({ rule }) => rule !== 'resume');
    this.#finder.add(title, problems, readings);
  }

  /** A render stops at its first failed check. This renders a failed title to its end, and validates that. */
  lookFurther({ label, files = [], error }: FetchedTitle): void {
    if (error) return;
    for (const one of files.filter(({ keptName }) => keptName === undefined))
      for (const reader of one.file.readers) this.note(label, this.#diagnose(reader, one));
  }

  async finish(snippets: Snippets): Promise<Readiness> {
    const { delivery, feed, noun } = this.plan;
    const unreached = (id: string): TitleReadiness => ({
      ...newTitle(id, undefined, false),
      problems: [{ ...NOT_REACHED, paths: [] }],
    });
    const titles = feed.items
      .filter(({ label }) => !this.#excluded.has(label))
      .map(({ label }) => this.#titles.get(label) ?? unreached(label));
    await this.#finder.blameTemplates(titles, (blanks) => explainAll(this.plan, blanks));
    for (const title of titles) title.problems = title.problems.map((one) => snippets.place(one));
    return {
      subject: delivery.name ?? delivery.files.map(({ template }) => pathOf(template)).join(),
      noun,
      fields: this.#finder.fields.all,
      titles,
      excluded: this.#excluded.size,
    };
  }

  #diagnose(reader: Reader, { file, fetched }: FetchedFile): Diagnostic[] {
    const compiled = getOrCreate(this.#thorough, reader, () =>
      compileSync(reader.text, { ...reader.options, trace: true, keepGoing: true }),
    );
    const found: Diagnostic[] = [];
    try {
      const rendered = compiled.renderSync(replay(fetched));
      found.push(...rendered.warnings);
      // Hosted Connect would print something else, and what is malformed fails every schema.
      const isMalformed = found.some(({ rule }) => rule.startsWith('malformed-'));
      if (reader.role === 'content' && file.validator && !this.isHosted && !isMalformed)
        file.validator.validate(rendered, file.newJoiner?.().add(rendered));
    } catch (error) {
      found.push(...asPipetteError(error).diagnostics);
    }
    return found;
  }
}

export function newTitle(
  id: string,
  data: object | undefined,
  isRendered: boolean,
): TitleReadiness {
  const { entity } = (data ?? {}) as { entity?: unknown };
  const { houseId, name } = (isObject(entity) && recordBehind(entity)) || {};
  return { id, houseId, name, isRendered, problems: [] };
}
