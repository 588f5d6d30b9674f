import { Facet, type Extension, type Text } from '@codemirror/state';
import { logException, ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import type { Finding } from '@liquid-pipette/core';
import { setLanguage } from '../colours/highlighting.js';
import type { LiquidEditorOptions } from '../service/options.js';
import { messageOf, type Checked, type CheckingService } from '../service/Service.js';
import { showFindings } from './underlines.js';

interface Setup extends Pick<LiquidEditorOptions, 'onFindings'> {
  service: CheckingService;
  /** The editor has no more use for the service. */
  close(): void;
}

/** A slower check would be felt between keys, so it waits for a pause. */
const QUICK_MS = 50;
const PAUSE_MS = 300;
const START = { line: 1, column: 1, endLine: 1, endColumn: 1, start: 0, end: 0 };

const setups = Facet.define<Setup, Setup>({ combine: ([first]) => first as Setup });

/** Checks the text after each change, one check at a time. */
class Checker {
  #setup: Setup;
  #last: { doc: Text; setup: Setup; checked: Promise<Checked> } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The first check loads the code, so one slow check says nothing. */
  #slowChecks = 0;
  #isRunning = false;
  #isDestroyed = false;
  #told: { doc: Text; json: string } | undefined;

  constructor(private readonly view: EditorView) {
    this.#setup = view.state.facet(setups);
    this.#schedule();
  }

  update({ state, docChanged }: ViewUpdate): void {
    const before = this.#setup;
    this.#setup = state.facet(setups);
    if (before !== this.#setup) before.close();
    if (docChanged || before !== this.#setup) this.#schedule();
  }

  destroy(): void {
    this.#isDestroyed = true;
    clearTimeout(this.#timer);
    this.#setup.close();
  }

  /** It goes on until the answer is for the text and the options as they are. */
  async current(): Promise<{ doc: Text; checked: Checked }> {
    for (;;) {
      const [{ doc }, setup] = [this.view.state, this.#setup];
      if (this.#last?.doc !== doc || this.#last.setup !== setup)
        this.#last = { doc, setup, checked: this.#check(doc, setup) };
      const checked = await this.#last.checked;
      if (doc === this.view.state.doc && setup === this.#setup) return { doc, checked };
    }
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    const run = (): void => void this.#run().catch((error) => logException(this.view.state, error));
    this.#timer = setTimeout(run, this.#slowChecks > 1 ? PAUSE_MS : 0);
  }

  async #run(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    const { doc, checked } = await this.current();
    this.#isRunning = false;
    if (this.#isDestroyed) return;
    const { findings, file, language } = checked;
    const effects = [
      showFindings.of({ doc, findings, file }),
      ...(language ? [setLanguage.of(language)] : []),
    ];
    this.view.dispatch({ effects });
    // A host may answer with new options, which must not start a loop.
    const before = this.#told;
    this.#told = { doc, json: JSON.stringify(findings) };
    if (before?.doc !== doc || before.json !== this.#told.json)
      this.#setup.onFindings?.(findings, this.view);
  }

  /** A failure is an error too, so that nothing unchecked passes for clean. */
  async #check(doc: Text, { service }: Setup): Promise<Checked> {
    const start = performance.now();
    try {
      return await service.check(doc.toString());
    } catch (error) {
      const message = `The template could not be checked. ${messageOf(error)}`;
      return { findings: [{ rule: 'unchecked', severity: 'error', message, location: START }] };
    } finally {
      this.#slowChecks = performance.now() - start > QUICK_MS ? this.#slowChecks + 1 : 0;
    }
  }
}

const checker = ViewPlugin.fromClass(Checker);

export function checking(setup: Setup): Extension {
  return [setups.of(setup), checker];
}

/** What `check` finds in the editor's text as it is now. It waits for a check that is due. */
export async function findingsOf(view: EditorView): Promise<readonly Finding[]> {
  const plugin = view.plugin(checker);
  if (!plugin) throw new TypeError('This editor has no liquidEditor() among its extensions.');
  return (await plugin.current()).checked.findings;
}
