import { extendPath, formatPath } from '../../selection/formatPath.js';
import type { Construct, DataPath, FilterUsage, NeededPath } from '../Analysis.js';
import type { Output, Reference, Usage } from '../Analysis.js';
import { usesOf } from '../Needs.js';
import type { Path } from '../values/Path.js';
import type { Enclosure, FilterSite, OutputSite, ReferenceSite } from './Recorder.js';
import { spanLocator, type Span } from './Span.js';

/** Turns the interpreter's notes into the plain data that `Analysis` shows. */
export class Describer {
  readonly locate = spanLocator();
  readonly #paths = new Map<Path, DataPath>();
  readonly #constructs = new Map<Enclosure, readonly Construct[]>();

  readonly path = (path: Path): DataPath => {
    if (!path.parent) return { path: formatPath([]), steps: [] };
    let described = this.#paths.get(path);
    if (!described) {
      const above = path.parent.parent ? this.path(path.parent) : { path: '', steps: [] };
      described = { path: extendPath(above.path, path.step), steps: [...above.steps, path.step] };
      this.#paths.set(path, described);
    }
    return described;
  };

  readonly usage = ({ name, span }: { name: string; span: Span }): Usage => ({
    name,
    location: this.locate(span),
  });

  need(needed: Path): NeededPath {
    const { path, steps } = this.path(needed);
    const locations = Array.from(needed.neededAt ?? [], this.locate);
    return { path, steps, uses: usesOf(needed), locations };
  }

  reference(site: ReferenceSite): Reference {
    const resolved: Reference['resolved'] = [];
    for (const [found, guardedSteps] of site.resolved) {
      const { path, steps } = this.path(found);
      resolved.push({ path, steps, guardedSteps });
    }
    return {
      text: site.text,
      segments: site.segments,
      location: this.locate(site.span),
      scope: site.scope,
      role: site.role,
      tag: site.tag,
      resolved,
      within: this.#within(site.within),
      guarded: site.guarded,
    };
  }

  output(site: OutputSite): Output {
    const { printed } = site;
    return {
      location: this.locate(site.span),
      expression: this.locate(site.expression),
      captured: site.captured,
      prints: [...printed.paths, ...(printed.list?.paths ?? [])].map(this.path),
      texts: site.texts.map((text) => {
        const { path, steps } = this.path(text.path);
        return { path, steps, escapedAs: text.escapedAs };
      }),
    };
  }

  filter({ name, span, argumentCount, input }: FilterSite): FilterUsage {
    return { name, location: this.locate(span), argumentCount, input: input.paths.map(this.path) };
  }

  #within(enclosure: Enclosure | undefined): readonly Construct[] {
    if (!enclosure) return [];
    let constructs = this.#constructs.get(enclosure);
    if (!constructs) {
      const { tag, branch, span, outer } = enclosure;
      constructs = [...this.#within(outer), { tag, branch, location: this.locate(span) }];
      this.#constructs.set(enclosure, constructs);
    }
    return constructs;
  }
}
