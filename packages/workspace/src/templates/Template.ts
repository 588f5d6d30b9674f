import type { Catalog } from '@liquid-pipette/connect-client';
import { compile, PipetteError } from '@liquid-pipette/core';
import type {
  Analysis,
  CheckOptions,
  CompiledTemplate,
  CompileOptions,
  Diagnostic,
  Finding,
  FixOptions,
  Kind,
  Rendered,
  RenderInput,
  Selection,
  Shape,
  TemplateSource,
} from '@liquid-pipette/core';
import type { Edited } from '@liquid-pipette/core/internal-editor';
import type { Dependencies } from '@liquid-pipette/core/quickflo';
import { isConnect } from '../config/kinds.js';
import type { TextFile } from '../files/TextFiles.js';
import { isStep } from './isStep.js';

export interface RenderSettings {
  /** Preview what hosted Connect would print. */
  hosted?: boolean;
  /** Return where the output came from, which is not plain data. */
  trace?: boolean;
}

export type FixSettings = Pick<FixOptions, 'unsafeFixes'>;

export interface Description {
  analysis: Analysis;
  /** What a QuickFlo step needs. */
  step?: { selection: Selection; dependencies: Dependencies };
}

/** A catalog or a sample, with the name of its file. */
export type NamedData = { file: string } & ({ catalog: Catalog } | { data: object });

/** Read what the settings or the config name for a template. A render needs none of it. */
interface Readers {
  shape(): Promise<Shape | undefined>;
  data(): Promise<NamedData | undefined>;
  /** @internal */
  partialNames?: Edited['partialNames'];
}

type Options = CompileOptions &
  Pick<CheckOptions, 'onRuleCrash'> & { kind: Kind; limits?: { ancestorDepth?: number } };

/** A template's text, with all that its config, its name and its content say of how to treat it. */
export class Template {
  /** Its config is broken, and it was opened without it. */
  readonly lacksConfig: boolean = false;
  /** @internal Nothing names its kind or its data, and its text shows no kind yet. */
  readonly isUndecided: boolean = false;

  constructor(
    readonly file: TextFile,
    private readonly readers: Readers,
    /** For `compile`, `check` and the other functions of core. */
    readonly options: Options,
  ) {}

  /** That of the schema or the sample that was named for it. */
  async shape(): Promise<Shape | undefined> {
    const { untrusted, completeShape, shape } = this.options;
    return untrusted || completeShape ? shape : this.readers.shape();
  }

  /** The sample or the catalog that was named for it, to preview it with. */
  data(): Promise<NamedData | undefined> {
    return this.readers.data();
  }

  /** @internal The names that it can call. */
  async partialNames(folder: 'partials' | 'layouts', isRelative: boolean): Promise<string[]> {
    return (await this.readers.partialNames?.(folder, isRelative)) ?? [];
  }

  async check(): Promise<Finding[]> {
    const readable = await this.#readable();
    const { check } = await import('./checking.js');
    const findings = check(readable, { ...this.options, shape: await this.shape() });
    // A fix would be written into JSON strings with no escaping.
    return readable === this.file.text
      ? findings
      : findings.map((found) => ({ ...found, fix: undefined, suggestion: undefined }));
  }

  /** The fixed text, and the findings that remain in it. Nothing is written. */
  async fix(settings: FixSettings = {}): Promise<{ output: string; findings: Finding[] }> {
    const { text } = this.file;
    const { fix } = await import('./checking.js');
    if ((await this.#readable()) === text)
      return fix(text, { ...this.options, ...settings, shape: await this.shape() });
    return { output: text, findings: await this.check() };
  }

  async describe({ partials = true } = {}): Promise<Description> {
    const text = await this.#readable();
    const { analysis } = await compile(text, { ...this.options, partials }).catch(
      (error: unknown) => this.#explainFailure(error, text),
    );
    return { analysis, step: (await this.#steps())?.describeStep(this.file.text, this.options) };
  }

  /** For `inferSchema`, `sampleData` and `sampleCatalog`. */
  async source(): Promise<TemplateSource> {
    return { ...this.options, template: await this.#readable(), shape: await this.shape() };
  }

  async render(input: RenderInput, settings: RenderSettings = {}): Promise<Rendered> {
    const { file } = this;
    const rendered = await this.#render(input, settings).catch((error: unknown) =>
      this.#explainFailure(error, file.text),
    );
    return { ...rendered, warnings: await this.explain(rendered.warnings) };
  }

  /** For many renders, each of which gives text. Pass the warnings that you show to `explain`. */
  compile(settings: RenderSettings = {}): Promise<CompiledTemplate> {
    return this.#compile(settings).catch((error: unknown) =>
      this.#explainFailure(error, this.file.text),
    );
  }

  /** Adds the cause to each blank that is due to the template. It may check the whole template. */
  async explain(warnings: readonly Diagnostic[]): Promise<Diagnostic[]> {
    if (!warnings.some(({ rule }) => rule === 'blank-output')) return [...warnings];
    const { check, withCauses } = await import('./checking.js');
    return withCauses(warnings, check(this.file.text, this.options));
  }

  async #compile({ hosted, trace }: RenderSettings): Promise<CompiledTemplate> {
    const { file, options } = this;
    if (!hosted) return compile(file.text, { ...options, trace });
    if (!isConnect(options.kind)) {
      const message = '--hosted previews Connect templates. Add --kind metadata, name or ntp.';
      throw PipetteError.environment('usage', message);
    }
    const { compileHosted } = await import('@liquid-pipette/connect-client/internal');
    return compileHosted(file.text, { ...options, trace });
  }

  async #render(input: RenderInput, { hosted, trace }: RenderSettings): Promise<Rendered> {
    const { file, options } = this;
    const steps = !hosted && !trace && isStep(this) ? await this.#steps() : undefined;
    if (steps) return steps.renderStep(file.text, options, input);
    return (await this.#compile({ hosted, trace })).render(input);
  }

  async #explainFailure(error: unknown, text: string): Promise<never> {
    if (!(error instanceof PipetteError) || error.diagnostics[0]?.rule !== 'syntax') throw error;
    throw (await import('./checking.js')).explainSyntaxError(error, text, this.options);
  }

  async #readable(): Promise<string> {
    const { text, name } = this.file;
    return (await this.#steps())?.asOneTemplate(text, name) ?? text;
  }

  async #steps(): Promise<typeof import('./quickfloSteps.js') | undefined> {
    return this.options.kind.name === 'quickflo' ? import('./quickfloSteps.js') : undefined;
  }
}

/** The same template, with some of its options changed. */
export function withOptions(template: Template, changed: Partial<Options>): Template {
  const readers = { shape: () => template.shape(), data: () => template.data() };
  return new Template(template.file, readers, { ...template.options, ...changed });
}
