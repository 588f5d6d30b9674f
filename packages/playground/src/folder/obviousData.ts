import { baseName } from '../ui/baseName.js';
import type { DataReply, Listing } from './protocol.js';

const CATALOG_NAME = /(?:^|[/._ -])(?:catalog(?:ue)?|titles)\.\w+$/i;
const ONLY_A_CATALOG = /\.(?:json|ya?ml)$/i;

/** The file that a template is plainly meant to be previewed with, if there is one. */
export function obviousData(
  template: string,
  offer: DataReply,
  listing: Listing,
): string | undefined {
  if (!offer.isConnect) {
    const namesakes = offer.files.filter((file) => stemOf(file) === stemOf(template));
    return offer.configured ?? onlyOne(nearest(namesakes, template)) ?? onlyOne(offer.files);
  }
  // A sheet with a column of ids may be a list of anything, so its name must say that it is a catalog.
  const named = listing.catalogs.filter((file) => CATALOG_NAME.test(file));
  const certain = listing.catalogs.filter((file) => ONLY_A_CATALOG.test(file));
  return (
    listing.catalog ??
    offer.configured ??
    onlyOne(nearest(named, template)) ??
    onlyOne(nearest(certain, template))
  );
}

/** Those whose folder has the most in common with the template's. */
function nearest(files: readonly string[], template: string): string[] {
  const own = template.split('/').slice(0, -1);
  const distanceTo = (file: string): number => {
    const other = file.split('/').slice(0, -1);
    let shared = 0;
    while (shared < own.length && own[shared] === other[shared]) shared++;
    return own.length + other.length - 2 * shared;
  };
  const least = Math.min(...files.map(distanceTo));
  return files.filter((file) => distanceTo(file) === least);
}

function onlyOne(files: readonly string[]): string | undefined {
  return files.length === 1 ? files[0] : undefined;
}

function stemOf(path: string): string | undefined {
  return baseName(path).split('.')[0];
}
