export const DEFAULT_TEMPLATE_LENGTH = 5_000_000;

/** A character takes at most four bytes. The exact limit is applied to the text, once it is read. */
export function maxTemplateBytes(templateLength = DEFAULT_TEMPLATE_LENGTH): number {
  return 4 * Math.max(templateLength, DEFAULT_TEMPLATE_LENGTH);
}
