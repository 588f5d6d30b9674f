import type { Liquid } from 'liquidjs';
import { closeSpelling } from '../diagnostics/closeSpelling.js';
import type { Location } from '../diagnostics/Location.js';
import { getOrCreate } from '../objects.js';
import type { Analysis } from './Analysis.js';

interface UnknownFilter {
  name: string;
  location: Location;
  message: string;
  /** Its name is very near to that of a filter which exists. */
  isMisspelt: boolean;
}

/** Each use of a filter that the engine lacks. */
export function unknownFilters(analysis: Analysis, { filters }: Liquid): UnknownFilter[] {
  const meant = new Map<string, string>();
  return analysis.filters
    .filter(({ name }) => !filters[name])
    .map(({ name, location }) => {
      const spelling = getOrCreate(
        meant,
        name,
        () => closeSpelling(name, Object.keys(filters)) ?? '',
      );
      const advice = spelling
        ? `Did you mean "${spelling}"?`
        : `If your platform has it, add it to the config: "liquid": { "filters": ["${name}"] }.`;
      const message = `There is no filter "${name}", so it does nothing. ${advice}`;
      return { name, location, message, isMisspelt: !!spelling };
    });
}
