import { getOrCreate } from '../objects.js';

/** Returns a maker of names that are not in the text, and that it has not made before. */
export function freshNames(textOf: () => string): (stem: string) => string {
  const taken = new Set<string>();
  // Each stem goes on from its last number, and the text is searched only if it may hold one.
  const stems = new Map<string, { count: number; isNumbered: boolean }>();
  let known: string | undefined;
  return (stem) => {
    const text = (known ??= textOf());
    const state = getOrCreate(stems, stem, () => ({
      count: 0,
      isNumbered: text.includes(`${stem}_`),
    }));
    for (;;) {
      const name = ++state.count === 1 ? stem : `${stem}_${state.count}`;
      const isWritten = (name === stem || state.isNumbered) && text.includes(name);
      if (isWritten || taken.has(name)) continue;
      taken.add(name);
      return name;
    }
  };
}
