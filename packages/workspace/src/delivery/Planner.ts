import { mergeSelections, PipetteError, type Diagnostic } from '@liquid-pipette/core';
import { withOptions, type Template } from '../templates/Template.js';
import type { Workspace } from '../Workspace.js';
import type { RunOptions } from './deliver.js';
import { spell, type Delivery, type DeliveryFile, type Snippet } from './Delivery.js';
import { findMistakes } from './findMistakes.js';
import { compileName } from './names/compileName.js';
import { openFile, type OpenFile } from './openFile.js';
import type { Condition, Plan, PlannedFile } from './Plan.js';
import { prepareOutput } from './prepareOutput.js';
import { openValidator } from './schemas/openValidator.js';
import { locatedAt, type Snippets } from './Snippets.js';
import type { Reader, Wanted } from './Supply.js';
import { withClockAt } from './withClockAt.js';

const UNKNOWN_PARTIAL = /-partial$|-tag$|too-complex/;

/** Compiles a delivery. It throws for all that would fail every title, before any is fetched. */
export class Planner {
  readonly #readers: Reader[] = [];
  readonly #warnings: Diagnostic[] = [];
  readonly #started = new Date();

  constructor(
    private readonly workspace: Workspace,
    private readonly delivery: Delivery,
    private readonly options: RunOptions,
    private readonly snippets: Snippets,
  ) {}

  async plan(): Promise<Plan> {
    const { workspace, delivery } = this;
    const { supply, settings } = this.options;
    const mistakes = findMistakes(workspace, delivery).filter((one) => one.severity === 'error');
    if (mistakes.length) throw new PipetteError(mistakes, 'environment');

    const strict = delivery.strict || settings?.strict;
    const opened: OpenFile[] = [];
    for (const file of delivery.files)
      opened.push(await openFile(workspace, file, { ...settings, strict, source: supply.source }));
    const [first] = opened;
    if (!first) throw PipetteError.environment('usage', 'A delivery needs at least one file.');

    const folder = delivery.folder && (await this.#name(delivery.folder, first.template, 'folder'));
    const files: PlannedFile[] = [];
    for (const file of opened) files.push(await this.#file(file, folder));
    const condition = await this.#condition(delivery.where, first.template);
    const feed = await supply.feedFor(this.#readers);
    const gaps = this.#readers.flatMap(({ compiled }) => compiled.analysis.gaps);
    return {
      delivery,
      feed,
      noun: supply.noun,
      condition,
      folder: folder?.compiled,
      files,
      warnings: [...(feed.warnings ?? []), ...this.#warnings],
      knowsPartials: !gaps.some(({ reason }) => UNKNOWN_PARTIAL.test(reason)),
    };
  }

  async #file(file: OpenFile, folder: Reader | undefined): Promise<PlannedFile> {
    const { given } = file;
    const combining = given.combine ? await import('./combine/combining.js') : undefined;
    // A feed often says when it was made, and that must be the same for all of its titles.
    const now = this.options.now ?? (given.combine ? this.#started : undefined);
    const kind = withClockAt(file.template.options.kind, now);
    const output = await prepareOutput(withOptions(file.template, { kind }));
    const { template } = output;
    const { options } = template;
    const trace = !!(given.xsd || given.dtd || given.combine || output.isWorkbook);
    const content = await template.compile({ hosted: this.options.hosted, trace });
    const reader: Reader = {
      role: 'content',
      text: template.file.text,
      options,
      compiled: content,
    };
    this.#readers.push(reader);

    const name = await this.#name(file.name, template, 'name');
    const naming = [name, ...(folder && !given.combine ? [folder] : [])];
    const selections = naming.map(({ compiled }) => compiled.selection);
    const { report, supply } = this.options;
    if (report && supply.selectNames) selections.push(supply.selectNames(content.selection));
    const wanted = (role: Wanted['role'], { analysis, selection } = name.compiled): Wanted => ({
      role,
      analysis,
      kind: options.kind,
      selection: mergeSelections(selection, ...selections),
    });
    return {
      given,
      content,
      name: name.compiled,
      readers: [reader, ...naming],
      wanted: { name: wanted('name'), content: wanted('content', content) },
      output,
      validator: await this.#validator(given),
      condition: await this.#condition(given.where, template),
      newJoiner: await combining?.joinersFor(template, given, this.delivery),
    };
  }

  async #name(format: OpenFile['name'], template: Template, setting: string): Promise<Reader> {
    const { delivery } = this;
    const isSnippet = 'text' in format;
    const reader = await compileName(isSnippet ? format.text : format.file.text.trimEnd(), {
      ...(isSnippet ? template : format).options,
      file: isSnippet ? this.snippets.add(format) : format.file.name,
      kind: withClockAt(this.options.supply.nameKind, this.options.now),
      setting: isSnippet ? spell(delivery, setting) : 'the name format',
      isPath: isSnippet && delivery.name !== undefined,
    });
    this.#readers.push(reader);
    return reader;
  }

  async #validator({ xsd, dtd, locate }: DeliveryFile): Promise<PlannedFile['validator']> {
    const { schemaFiles } = this.options;
    const validator = await openValidator(this.workspace, { xsd, dtd, schemaFiles }).catch(
      (error: unknown) => {
        throw locatedAt(error, locate?.(dtd ? 'dtd' : 'xsd'));
      },
    );
    this.#warnings.push(...(validator?.warnings ?? []));
    return validator;
  }

  async #condition(
    where: Snippet | undefined,
    { options }: Template,
  ): Promise<Condition | undefined> {
    if (!where) return undefined;
    const { compileCondition } = await import('./compileCondition.js');
    const reader = await compileCondition(
      where,
      {
        ...options,
        kind: withClockAt(await this.options.supply.conditionKind(), this.options.now),
      },
      { snippets: this.snippets, setting: spell(this.delivery, 'where') },
    );
    this.#readers.push(reader);
    this.#warnings.push(...reader.warnings);
    const { compiled } = reader;
    const { selection, analysis } = compiled;
    return { compiled, wanted: { role: 'condition', selection, analysis, kind: options.kind } };
  }
}
