import { EACH_ITEM, EACH_KEY, type Need, type Step } from './Selection.js';

export function childNeeds(need: Need): [Step, Need][] {
  const children: [Step, Need][] = Object.entries(need.fields ?? {});
  if (need.each) children.push([EACH_KEY, need.each]);
  if (need.items) children.push([EACH_ITEM, need.items]);
  for (const repeat of need.repeat ?? []) children.push([{ repeat: repeat.routes }, repeat.need]);
  return children;
}
