import { allGaps, type Overview } from './findGaps.js';
import { isReady, type Problem, type Readiness } from './Readiness.js';

/** Each title and each gap is on a line of its own. */
export function reportJson({ titles, excluded }: Readiness, overview: Overview): string {
  const { ready, withWarnings } = overview;
  const summary = { titles: titles.length, ready, withWarnings, excluded };
  const ofTitles = titles.map((title) => {
    const { id, houseId, name, problems } = title;
    const listed = problems.map((problem) => jsonOf(problem, id));
    return { id, houseId, name, ready: isReady(title), problems: listed };
  });
  const ofGaps = allGaps(overview).map(({ problem, blocked, warned }) => ({
    ...jsonOf(problem, undefined),
    severity: blocked.size ? 'error' : 'warning',
    blocks: blocked.size,
    warns: warned.size,
  }));
  const fields = [
    '"version": 1',
    `"summary": ${JSON.stringify(summary)}`,
    `"gaps": ${listOf(ofGaps)}`,
    `"titles": ${listOf(ofTitles)}`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

function jsonOf({ rule, severity, message, location, lack }: Problem, title?: string): object {
  const { on, field, locale, attribute, tag } = lack ?? {};
  return {
    rule,
    severity,
    on: on?.id ?? title,
    locale,
    attribute,
    tag,
    property: (attribute ?? tag) === undefined ? field : undefined,
    message,
    file: location?.file,
    line: location?.line,
  };
}

function listOf(items: readonly object[]): string {
  return items.length
    ? `[\n    ${items.map((one) => JSON.stringify(one)).join(',\n    ')}\n  ]`
    : '[]';
}
