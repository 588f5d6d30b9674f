import type { Edit } from '../kinds/Rule.js';
import type { Finding } from './check.js';

/** The edits of a fix or a suggestion in order, with those that touch joined. As in `--fix`, an equal edit is made only once. */
export function editsOf({ suggestion = [], fix = suggestion }: Finding): Edit[] {
  const distinct = new Map(fix.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  const joined: Edit[] = [];
  for (const edit of [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start)
      Object.assign(last, { end: edit.end, text: last.text + edit.text });
    else joined.push({ ...edit });
  }
  return joined;
}
