import type { Template } from 'liquidjs';
import { doubtAboutDate } from '../diagnostics/doubtAboutDate.js';
import { spanLocator } from '../diagnostics/Span.js';
import { shorten } from '../diagnostics/wording.js';
import { FILTERS } from '../language/filters.js';
import { builtInFiltersOf } from '../liquidjs/builtInFiltersOf.js';
import { withWrappedFilter, type Handler } from '../liquidjs/copies.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { FRAME, type Framed } from './Frame.js';

const MAX_SHOWN = 60;

/** A statement whose date filters warn of a value that is no clear date. Their results stay. */
export function withDateWarnings(statement: Template): Template {
  const names = builtInFiltersOf(statement).filter((name) => FILTERS.get(name)?.takes === 'date');
  if (!names.length) return statement;
  const locate = spanLocator();
  const watched = (name: string, filter: Handler): Handler =>
    function (...operands) {
      const result = filter.apply(this, operands);
      const value = unwrapDrop(operands[0]);
      const doubt = doubtAboutDate(value, name === 'date' ? operands[1] : undefined);
      if (!doubt) return result;
      (this.context as Framed)[FRAME]?.run.warnOnce(statement, () => {
        const outcome =
          result === operands[0] ? 'left it as it is' : `turned it into ${shown(result)}`;
        return {
          rule: 'unclear-date',
          severity: 'warning',
          message: `${shown(value)} ${doubt}. "${name}" ${outcome}. Write a date as year-month-day, such as 2025-04-03.`,
          location: locate(statement.token),
        };
      });
      return result;
    };
  return names.reduce(
    (node, name) => withWrappedFilter(node, name, (filter) => watched(name, filter)),
    statement,
  );
}

function shown(value: unknown): string {
  return JSON.stringify(shorten(String(value), MAX_SHOWN));
}
