import type { Context } from 'liquidjs';
import type { Report } from '../kinds/Kind.js';
import { isDrop } from '../liquidjs/builtIns.js';
import { onMissingValue, onUnknownName, readProperty } from '../liquidjs/context.js';
import { frameOf } from './Frame.js';
import { overlay } from './overlay.js';
import type { Notice, RootNotices } from './RootNotices.js';

export interface RootSettings {
  globals: boolean | undefined;
  /** The data came from a source, and so may lack whatever was not selected. */
  isFetched: boolean;
  meetsCustomCode: boolean;
}

/** Which names one render takes from the data, and what it says of those that it finds or misses. */
export class Roots {
  #context: Context | undefined;
  #isShielded = false;
  #told: Set<string> | undefined;

  constructor(
    private readonly data: object,
    private readonly settings: RootSettings,
    private readonly notices: RootNotices,
    private readonly report: Report,
  ) {}

  watchTemplate(context: Context): void {
    this.#context = context;
    const { isFetched, meetsCustomCode, globals } = this.settings;
    if (isFetched || globals) onUnknownName(context, (name) => this.#missed(context, name));
    if (!isFetched || !meetsCustomCode) return;

    onMissingValue(context, (path) => this.#tell(context, this.notices.ofUnselected(path)));
    this.#overlay(context, {
      missing: (name) => this.#missed(context, name),
      listed: () => this.#tell(context, this.notices.ofListing()),
    });
  }

  /** In a partial of `render`, which LiquidJS shows only its arguments and the globals. */
  watchPartial(context: Context): void {
    const { globals } = this.settings;
    if (globals === false) return;
    onUnknownName(context, (name) => {
      if (globals || !(name in this.data)) return this.#missed(context, name);
      // A Drop can answer for names that it does not have.
      const own = context.globals;
      if (isDrop(own) && readProperty(context, own, name) !== undefined) return undefined;
      this.#tell(context, this.notices.ofFallback(name));
      return this.data;
    });
  }

  /** @param unforeseen Its name, if it was not analysed. */
  enterPartial(context: Context, unforeseen: string | undefined): void {
    if (unforeseen === undefined || !this.settings.isFetched) return;
    this.#tell(
      context,
      this.notices.ofUnforeseenPartial(unforeseen, frameOf(context).statement?.token),
    );
  }

  /** Keeps what the template writes to its root from the caller's data. */
  shield(): void {
    if (this.#context && !this.#isShielded) this.#overlay(this.#context);
  }

  #overlay(context: Context, watcher?: Parameters<typeof overlay>[1]): void {
    const root = context.environments;
    context.environments = overlay(root, watcher);
    if (context.globals === root) context.globals = context.environments;
    this.#isShielded = true;
  }

  #missed(context: Context, name: string): undefined {
    const { globals, isFetched } = this.settings;
    const isEngineGlobal = Object.hasOwn(context.opts.globals, name);
    if (globals && isEngineGlobal) this.#tell(context, this.notices.ofHiddenGlobal(name));
    else if (isFetched && !isEngineGlobal && !isDrop(context.globals)) {
      this.#tell(context, this.notices.ofUnsupplied(name) ?? this.notices.ofUnselected([name]));
    }
    return undefined;
  }

  #tell(context: Context, notice: Notice | undefined): void {
    if (!notice) return;
    const token = frameOf(context).statement?.token;
    const key = [notice.rule, notice.name, token?.file, token?.begin].join('\0');
    if (this.#told?.has(key)) return;
    (this.#told ??= new Set()).add(key);
    this.report(this.notices.locate(notice, token));
  }
}
