import { ownValue, setOwn } from '../objects.js';
import type { Need, Step } from './Selection.js';

/** The need one step below `need`, created if it is not there. */
export function needAt(need: Need, step: Step): Need {
  if (typeof step !== 'object') {
    const fields = (need.fields ??= {});
    return ownValue(fields, String(step)) ?? setOwn(fields, String(step), {});
  }
  if ('each' in step) return step.each === 'key' ? (need.each ??= {}) : (need.items ??= {});

  const repeats = (need.repeat ??= []);
  const key = JSON.stringify(step.repeat);
  let repeat = repeats.find(({ routes }) => JSON.stringify(routes) === key);
  if (!repeat) {
    repeat = { routes: [...step.repeat], need: {} };
    repeats.push(repeat);
  }
  return repeat.need;
}
