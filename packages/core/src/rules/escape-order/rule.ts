import { spanLocator } from '../../diagnostics/Span.js';
import { leavesOf, type Escaping, type Spoiling } from '../../document/sketch/Sketch.js';
import { FILTERS } from '../../language/filters.js';
import { ENTITY } from '../../output/formats/entities.js';
import { argumentsOf, endOfFilter } from '../../syntax/Statement.js';
import { contentOf } from '../../syntax/Word.js';
import type { Document, Edit, FilterWords, Problem, RuleDefinition } from '../RuleDefinition.js';
import {
  escapedValues,
  isInEmbeddedHtml,
  mayEscape,
  removalOf,
  spanOf,
} from '../shared/escapedValues.js';

export const escapeOrder: RuleDefinition = {
  name: 'escape-order',
  about: 'A value is cut or changed after it is escaped, or escaped after an entity is added.',
  severity: 'warning',
  dependsOnCallers: true,
  *check(document) {
    if (!mayEscape(document)) return;
    const locate = spanLocator();
    const leaves = leavesOf(document.sketch);
    const spoilings = leaves.flatMap((leaf) => (leaf.type === 'hole' && leaf.spoiling) || []);
    for (const spoiling of new Map(spoilings.map((one) => [one.filter, one])).values())
      yield { ...tooEarly(spoiling, document), location: locate(spanOf(spoiling)) };

    const values = escapedValues(document).filter(
      (value) => ENTITY.test(value.escaping.statement.getText()) && !isInEmbeddedHtml(value),
    );
    for (const escaping of new Map(
      values.map((one) => [one.escaping.filter, one.escaping]),
    ).values()) {
      const found = tooLate(escaping, document);
      if (found) yield { ...found, location: locate(spanOf(escaping)) };
    }
  },
};

type Found = Omit<Problem, 'location'>;

function tooEarly({ escaping, filter, statement }: Spoiling, document: Document): Found {
  const name = escaping.filter?.name ?? 'outputEscape';
  const code = escaping.language === 'url' ? '%2F' : '&amp;';
  const cause = `"${filter.name}" gets text that "${name}" has escaped, and takes a code such as "${code}" for plain letters.`;
  const message = `${cause} Escape after "${filter.name}".`;
  if (escaping.statement !== statement) return { message };
  const filters = filtersAround(escaping, document);
  // Text that is added later may be markup, which must stay outside the escaping.
  const later = filters.slice(filters.findIndex(({ name }) => name.end > filter.begin));
  const markup = later.findIndex((one, at) => at > 0 && /[&<>]/.test(addedBy(one)));
  // A list cannot be escaped as a whole.
  const kept = markup < 0 ? later : later.slice(0, markup);
  const shaping = kept.findLast(({ name }) =>
    ['split', 'join', 'first', 'last'].includes(name.text),
  );
  const last = shaping?.name.text === 'split' ? undefined : kept.at(-1);
  return { message, suggestion: last ? moved(escaping, endOfFilter(last)) : undefined };
}

/** `append: '&amp;' | escape`. */
function tooLate(escaping: Escaping, document: Document): Found | undefined {
  const { filter, language } = escaping;
  if (!filter || language !== 'xml' || FILTERS.get(filter.name)?.escapesOnce) return undefined;
  const filters = filtersAround(escaping, document).filter(({ name }) => name.end <= filter.begin);
  const at = filters.findIndex((one) => ENTITY.test(addedBy(one)));
  const adding = filters[at];
  if (!adding) return undefined;
  const [entity] = ENTITY.exec(addedBy(adding)) ?? [];
  const pipe = filter.input.lastIndexOf('|', adding.name.start);
  // Escaping by hand leaves other characters as they are.
  const isMovable = filters.slice(at).every(({ name }) => !FILTERS.get(name.text)?.breaksCodes);
  return {
    message: `"${filter.name}" escapes the "${entity}" that "${adding.name.text}" has added, so a reader sees it as written. Escape before "${adding.name.text}", or add the character itself.`,
    suggestion: isMovable
      ? moved(escaping, filter.input.slice(0, pipe).trimEnd().length)
      : undefined,
  };
}

function filtersAround({ statement }: Escaping, document: Document): FilterWords[] {
  return document.statementAt({ file: statement.file, start: statement.begin })?.filters ?? [];
}

/** The texts among its arguments that reach its result. */
function addedBy(filter: FilterWords): string {
  const roles = FILTERS.get(filter.name.text)?.args ?? [];
  return argumentsOf(filter)
    .flatMap(([word], at) => (roles[at] && !roles[at].role ? contentOf(word) : []))
    .join(' ');
}

function moved(escaping: Escaping, to: number): Edit[] | undefined {
  const removal = removalOf(escaping);
  return removal && [...removal, { start: to, end: to, text: ` | ${escaping.filter?.name}` }];
}
