import type { PropertyAccessToken } from 'liquidjs';
import { spanLocator, type Span } from '../../diagnostics/Span.js';
import { getOrCreate } from '../../objects.js';
import { extendPath, formatPath } from '../../selection/formatPath.js';
import type {
  Construct,
  DataPath,
  FilterUsage,
  NeededPath,
  Output,
  Reference,
  Segment,
  Usage,
} from '../Analysis.js';
import { segmentsOf } from '../expressions/reference.js';
import type { FormatFamily } from '../FormatName.js';
import { usesOf } from '../Needs.js';
import type { Path } from '../values/Path.js';
import type { TextOrigin } from '../values/Values.js';
import type { Enclosure, FilterSite, OutputSite, ReferenceSite } from './Recorder.js';

export function segmentsAt(site: ReferenceSite): readonly Segment[] {
  return (site.segments ??= segmentsOf(site.token as PropertyAccessToken));
}

/** Turns the interpreter's notes into the plain data that `Analysis` shows. */
export class Describer {
  readonly locate = spanLocator();

  readonly #constructs = new Map<Enclosure, readonly Construct[]>();

  readonly path = (path: Path): DataPath => {
    if (!path.parent) return { path: formatPath([]), steps: [] };
    if (!path.described) {
      const above = path.parent.parent ? this.path(path.parent) : { path: '', steps: [] };
      path.described = {
        path: extendPath(above.path, path.step),
        steps: above.steps.concat([path.step]),
      };
    }
    return path.described;
  };

  readonly usage = ({ name, span }: { name: string; span: Span }): Usage => ({
    name,
    location: this.locate(span),
  });

  need(needed: Path): NeededPath {
    const { path, steps } = this.path(needed);
    const { neededAt = [] } = needed;
    const locations = (neededAt.length > 2 ? [...new Set(neededAt)] : neededAt).map(this.locate);
    return { path, steps, uses: usesOf(needed), locations };
  }

  reference(site: ReferenceSite): Reference {
    const { token } = site;
    const resolved = site.path ? [this.#resolved(site.path, site.guardedSteps)] : [];
    site.otherPaths?.forEach((steps, path) => resolved.push(this.#resolved(path, steps)));
    return {
      text: token.input.slice(token.begin, token.end),
      segments: segmentsAt(site),
      location: this.locate(site.span),
      scope: site.scope,
      role: site.role,
      tag: site.tag,
      resolved,
      within: this.#within(site.within),
      guarded: site.guarded,
    };
  }

  output(site: OutputSite, texts: readonly TextOrigin[] = []): Output {
    const { printed } = site;
    return {
      location: this.locate(site.span),
      expression: this.locate(site.expression),
      captured: site.captured,
      prints: (printed.list ? printed.paths.concat(printed.list.paths) : printed.paths).map(
        this.path,
      ),
      // A list that `map` makes has no spare room, and a long template keeps very many.
      texts: texts
        .filter(({ path }) => path)
        .map(({ path: found, escapedAs, replaced }) => {
          const { path, steps } = this.path(found as Path);
          return replaced ? { path, steps, escapedAs, replaced } : { path, steps, escapedAs };
        }),
      markup: texts
        .filter(({ path, escapedAs }) => !path && escapedAs)
        .map(({ escapedAs }) => escapedAs as FormatFamily),
    };
  }

  filter({ name, span, argumentCount, input }: FilterSite): FilterUsage {
    return { name, location: this.locate(span), argumentCount, input: input.paths.map(this.path) };
  }

  #resolved(found: Path, guardedSteps: number): Reference['resolved'][number] {
    const { path, steps } = this.path(found);
    return { path, steps, guardedSteps };
  }

  #within(enclosure: Enclosure | undefined): readonly Construct[] {
    if (!enclosure) return [];
    return getOrCreate(this.#constructs, enclosure, () => {
      const { tag, branch, span, outer } = enclosure;
      return [...this.#within(outer), { tag, branch, location: this.locate(span) }];
    });
  }
}
