/** The variables of one turn of a map, filter or reduce step. `$this` is an alias of `$item`. */
export function rowVariables(
  items: readonly unknown[],
  index: number,
  original: unknown = items[index],
): Record<string, unknown> {
  return {
    $item: items[index],
    $original: original,
    $index: index,
    $isFirst: index === 0,
    $isLast: index === items.length - 1,
  };
}
