const [QUOTE, BACKSLASH, SPACE] = [34, 92, 32];

/**
 * Whether `JSON.parse` may have dropped a repeated key or rounded an integer. It only counts, so a
 * clean file pays little, and true means no more than that the text has to be scanned.
 */
export function mayHaveLostData(text: string, parsed: unknown): boolean {
  return countKeysIfExact(parsed) !== countKeyEndings(text);
}

/** Nothing, if a number is too large to be sure of. */
function countKeysIfExact(parsed: unknown): number | undefined {
  let count = 0;
  const pending: object[] = [[parsed]];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    if (Array.isArray(holder)) {
      for (let at = 0; at < holder.length; at++) {
        const item: unknown = holder[at];
        if (typeof item === 'object') {
          if (item) pending.push(item);
        } else if (typeof item === 'number' && isHuge(item)) return undefined;
      }
      continue;
    }
    for (const key in holder) {
      const member = (holder as Record<string, unknown>)[key];
      count++;
      if (typeof member === 'object') {
        if (member) pending.push(member);
      } else if (typeof member === 'number' && isHuge(member)) return undefined;
    }
  }
  return count;
}

function isHuge(number: number): boolean {
  return Math.abs(number) > Number.MAX_SAFE_INTEGER;
}

/** Each key ends in a quote and a colon. A text that starts with a colon is counted too. */
function countKeyEndings(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let at = colon - 1;
    while (text.charCodeAt(at) <= SPACE) at--;
    if (text.charCodeAt(at) !== QUOTE) continue;
    const isEscaped =
      text.charCodeAt(at - 1) === BACKSLASH && text.charCodeAt(at - 2) !== BACKSLASH;
    if (!isEscaped) count++;
  }
  return count;
}
