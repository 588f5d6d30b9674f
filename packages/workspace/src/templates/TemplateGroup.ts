import { PipetteError, type CheckOptions, type Finding } from '@liquid-pipette/core';
import { getOrCreate, type Call, type Fixed } from '@liquid-pipette/core/internal';
import { decode } from '@liquid-pipette/formats';
import { maxTemplateBytes } from '../files/maxTemplateBytes.js';
import type { TextFiles } from '../files/TextFiles.js';
import { Mentions } from './Mentions.js';
import type { FixSettings, Template } from './Template.js';

interface Host {
  files: TextFiles;
  open(path: string): Promise<Template>;
  setText(path: string, text: string | undefined): void;
}

/** A template that no other calls, as it was checked. */
interface Root {
  text: string;
  options: CheckOptions;
  findings: Finding[];
  /** By whole path. */
  calls: Map<string, Call>;
}

/** Templates that may call each other. A partial is checked with what its callers give it, and where they put it. */
export interface TemplateGroup {
  check(template: Template): Promise<Finding[]>;
  /** The fixed text, and the findings that remain in it. Nothing is written. */
  fix(template: Template, settings?: FixSettings): Promise<Fixed>;
  /** As the workspace's `setText`. Use it for a file that you have fixed, before you fix the next. */
  setText(path: string, text: string | undefined): void;
  /** Those that may have it as a partial, directly or not, going by the names in their tags. */
  callersOf(template: Template): Promise<Template[]>;
}

export function groupOf(paths: readonly string[], host: Host): TemplateGroup {
  return new Group(paths, host);
}

class Group implements TemplateGroup {
  readonly #roots = new Map<string, Root>();
  readonly #partials = new Map<string, Promise<Finding[] | undefined>>();
  #mentions: Mentions | undefined;

  constructor(
    private readonly paths: readonly string[],
    private readonly host: Host,
  ) {}

  check(template: Template): Promise<Finding[]> {
    return isQuickflo(template) ? template.check() : this.#check(template, template.file.text);
  }

  async fix(template: Template, settings: FixSettings = {}): Promise<Fixed> {
    const { name, text: written } = template.file;
    if (isQuickflo(template)) return template.fix(settings);
    const { fixBy } = await import('./checking.js');
    const unsaved = this.host.files.unsavedText(name);
    let current = written;
    const check = async (text: string): Promise<Pick<Fixed, 'findings'>> => {
      if (text !== current) this.setText(name, (current = text));
      return { findings: await this.#check(template, text) };
    };
    try {
      return await fixBy(written, check, settings);
    } finally {
      if (current !== written) this.setText(name, unsaved);
    }
  }

  setText(path: string, text: string | undefined): void {
    this.host.setText(path, text);
    this.#partials.clear();
    const changed = this.#keyOf(path);
    for (const [key, { calls }] of this.#roots)
      if (key === changed || calls.has(changed)) this.#roots.delete(key);
  }

  async callersOf({ file }: Template): Promise<Template[]> {
    const opening = this.#filesAbove(file.name).map((path) => unlessUnusable(this.host.open(path)));
    return (await Promise.all(opening)).filter((one) => one !== undefined);
  }

  async #check(template: Template, text: string): Promise<Finding[]> {
    const { name } = template.file;
    const asPartial = await this.#checkPartial(template, text);
    if (asPartial) return asPartial;
    const kept: Finding[] = [];
    for (const finding of (await this.#checkRoot(template, text)).findings) {
      const { file = name } = finding.location;
      if (file === name || (await this.#standsIn(file, finding))) kept.push(finding);
    }
    return kept;
  }

  /** It is absent for a template that none of the others calls. */
  async #checkPartial(template: Template, text: string): Promise<Finding[] | undefined> {
    const { file, severities, onRuleCrash } = template.options;
    const callers = await this.#rootsAbove(template.file.name);
    const [first] = callers;
    if (!first) return undefined;
    const { checkAmong } = await import('./checking.js');
    const calls = callers.flatMap((root) => root.calls.get(this.#keyOf(template.file.name)) ?? []);
    return checkAmong(text, { ...first.options, file, severities, onRuleCrash }, calls).findings;
  }

  /** The partial's other callers may explain a finding, and its comments may disable one. */
  async #standsIn(partial: string, { rule, location }: Finding): Promise<boolean> {
    const check = async (): Promise<Finding[] | undefined> => {
      const template = await unlessUnusable(this.host.open(partial));
      return template && this.#checkPartial(template, template.file.text);
    };
    const findings = await getOrCreate(this.#partials, this.#keyOf(partial), check);
    return (
      findings?.some((one) => one.rule === rule && one.location.start === location.start) ?? true
    );
  }

  async #checkRoot(template: Template, text: string): Promise<Root> {
    const { name } = template.file;
    const known = this.#roots.get(this.#keyOf(name));
    if (known?.text === text) return known;
    const options = { ...template.options, shape: await template.shape() };
    const { checkAmong } = await import('./checking.js');
    const { findings, calls: callsOf } = checkAmong(text, options, []);
    const calls = [...callsOf()].map(([file, call]) => [this.#keyOf(file), call] as const);
    const root = { text, options, findings, calls: new Map(calls) };
    this.#roots.set(this.#keyOf(name), root);
    return root;
  }

  async #rootsAbove(path: string): Promise<Root[]> {
    const roots = new Map<string, Root>();
    const called = new Set<string>();
    for (const file of this.#filesAbove(path)) {
      if (called.has(this.#keyOf(file))) continue;
      const root =
        this.#roots.get(this.#keyOf(file)) ??
        (await unlessUnusable(
          this.host.open(file).then((one) => this.#checkRoot(one, one.file.text)),
        ));
      if (!root) continue;
      for (const partial of root.calls.keys()) {
        called.add(partial);
        roots.delete(partial);
      }
      roots.set(this.#keyOf(file), root);
    }
    return [...roots.values()].filter(({ calls }) => calls.has(this.#keyOf(path)));
  }

  /** The templates that may lead to a file. Those that nothing seems to call come first. */
  #filesAbove(path: string): string[] {
    const mentions = (this.#mentions ??= this.#readMentions());
    const above = new Set(mentions.of(path));
    for (const file of above) for (const other of mentions.of(file)) above.add(other);
    const rank = (file: string): number => Math.sign(mentions.of(file).length);
    return [...above]
      .filter((file) => this.#keyOf(file) !== this.#keyOf(path))
      .sort((a, b) => rank(a) - rank(b));
  }

  #readMentions(): Mentions {
    const { files } = this.host;
    const mentions = new Mentions();
    for (const path of this.paths) {
      try {
        mentions.add(path, decode(files.content(path, maxTemplateBytes()), path).text);
      } catch (error) {
        if (!(error instanceof PipetteError)) throw error;
      }
    }
    return mentions;
  }

  #keyOf(path: string): string {
    return this.host.files.path.resolve(path);
  }
}

/** A step has no partials, and is not checked as it is written. */
function isQuickflo({ options }: Template): boolean {
  return options.kind.name === 'quickflo';
}

/** What is wrong with another file is for its own check to say. */
function unlessUnusable<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (!(error instanceof PipetteError)) throw error;
    return undefined;
  });
}
