import type { Document } from '../document/Document.js';
import { LocationIndex } from '../document/LocationIndex.js';
import { MAX_ERRORS } from '../document/parse/describeFailures.js';
import type { TemplateFile } from '../document/TemplateFile.js';
import { INNER_TAGS } from '../language/tags.js';
import { inheritedName } from '../liquidjs/builtIns.js';
import type { Statement } from '../syntax/Statement.js';

/** The statements that LiquidJS reads, without those that have an error, a custom tag or no arguments. */
export function acceptedStatements(
  { statements, tree, source }: TemplateFile,
  { flaws }: Document,
): Statement[] {
  const errors = flaws.filter(
    ({ location, undeclared }) => location.file === source.file && !undeclared,
  );
  const index = new LocationIndex(errors, ({ location }) => location);
  // From there on, errors are only counted.
  const limit =
    errors.filter(({ rule }) => rule === 'syntax')[MAX_ERRORS]?.location.start ?? Infinity;
  let isInParsedBlock = false;
  return statements.filter((statement) => {
    const { tag, start, end, args, row } = statement;
    const node = tree.nodes.get(start);
    if (node || row?.branches) isInParsedBlock = !!node;
    const isStock = node
      ? !tag || !!inheritedName(node)
      : isInParsedBlock && !!row && INNER_TAGS.has(tag);
    return (
      isStock &&
      end <= limit &&
      args.end - args.start > 1 &&
      !index.startingIn(source.file, statement).length
    );
  });
}
