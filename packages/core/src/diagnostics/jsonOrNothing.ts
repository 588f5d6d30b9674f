/** The value of a JSON text. No JSON is `undefined`, so that stands for a text which is not JSON. */
export function jsonOrNothing(
  text: string,
  parse: (text: string) => unknown = JSON.parse,
): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
