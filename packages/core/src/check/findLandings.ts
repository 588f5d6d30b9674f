import type { Template } from 'liquidjs';
import type { Landing } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../liquidjs/tagFields.js';
import { isPropertyAccess, isQuoted } from '../liquidjs/tokens.js';
import { getOrCreate } from '../objects.js';
import { placeAfter, type Grammar } from '../output/formats/Format.js';

type Places = readonly Landing[];

export function landingKey(file: string | undefined, start: number): string {
  return `${file}\0${start}`;
}

/**
 * The places where each output may land, over all branches. An output in a `capture` lands where
 * that is printed. One that is never seen to be printed has no entry.
 */
export function findLandings(
  templates: readonly Template[],
  grammar: Grammar,
  loader: PartialLoader,
): Map<string, Set<Landing>> {
  const landings = new Map<string, Set<Landing>>();
  const captures = new Map<unknown, Set<Template[]>>();
  // Each body is walked once from each place, which also ends recursion.
  const ends = new Map<readonly Template[], Map<Landing, Places>>();

  const union = (all: readonly Places[]): Places =>
    all.length === 1 && all[0]?.length === 1 ? all[0] : [...new Set(all.flat())];
  const afterText = (places: Places, text: string): Places =>
    union([places.map((place) => placeAfter(grammar, place, text))]);

  function walk(body: readonly Template[], places: Places): Places {
    const known = getOrCreate(ends, body, () => new Map<Landing, Places>());
    for (const place of places.filter((one) => !known.has(one))) {
      known.set(place, [place]);
      known.set(place, body.reduce(step, [place] as Places));
    }
    return union(places.map((place) => known.get(place) ?? []));
  }

  function step(places: Places, node: Template): Places {
    const name = builtInName(node);
    if (name === 'html') return afterText(places, fieldsOf('html', node).str);
    if (name === 'raw')
      return afterText(places, (node as Template & { render(): string }).render());
    if (name === 'output' || name === 'echo' || name === 'cycle') return print(places, node);
    if (name === 'capture') {
      const { variable, templates: body } = fieldsOf('capture', node);
      getOrCreate(captures, variable, () => new Set()).add(body);
      return places;
    }
    const partial = loader.calledBy(node);
    if (partial && name !== 'layout') return walk(partial, places);
    const branches = branchesOf(node);
    const after = branches.length ? union(branches.map((body) => walk(body, places))) : places;
    // A loop's next turn starts where the last one ended.
    return name === 'for' ? union([after, walk(branches[0] ?? [], after)]) : after;
  }

  function print(places: Places, node: Template): Places {
    const found = getOrCreate(
      landings,
      landingKey(node.token.file, node.token.begin),
      () => new Set(),
    );
    for (const place of places) found.add(place);
    const { value } = fieldsOf('echo', node);
    const [head] = value?.initial.postfix ?? [];
    if (isQuoted(head) && !value?.filters.length) return afterText(places, head.content);
    const bodies = isPropertyAccess(head) ? captures.get(head.getText()) : undefined;
    return bodies ? union([...bodies].map((body) => walk(body, places))) : afterText(places, 'x');
  }

  walk(templates, [grammar.start]);
  return landings;
}
