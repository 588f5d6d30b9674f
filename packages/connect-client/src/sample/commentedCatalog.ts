import { toCommentedYaml } from '@liquid-pipette/formats/internal-yaml';
import type { Catalog } from '../model/Catalog.js';

const HEADER = `A sample catalog, with all that the templates read. Every value is made up: put in your own.
Render from it with --catalog and this file, and --title sample.`;

const SECTIONS: Record<string, string> = {
  attributes: `The type of each attribute was guessed from its use: String, Number, Boolean, Date, Array, File,
Tag or Reference. Add "required: true" to make an empty one an error.`,
  titles: `"parentId" is the title above, which a template reads as entity.parent. Attributes are listed by
locale, and "global" holds those that are not localised.`,
  files: `Media items. A template reads one by its tag, as entity.tags['Tag'], or through an attribute of the
type File, which holds its id.`,
};

/** A sample catalog as YAML, with comments that explain its parts. */
export function commentedCatalog(catalog: Catalog): string {
  return toCommentedYaml(catalog, HEADER, SECTIONS);
}
