const TEMPLATE_STRING =
  /(?:^|[,;\t|])[ "]*\{\{ *(?:title\.name|entityType\.name|file\.locatorUrl) *\}\}/;
const START_LENGTH = 65_536;

/** Tells Connect's import file from a template for CSV: its row of braces has rows of data under it. */
export function isImportFile(text: string): boolean {
  const start = text.slice(0, START_LENGTH);
  const lines = start.split(/[\r\n]+/).filter(Boolean);
  const at = lines.findIndex((line) => line.includes('{{'));
  const [strings = '', next] = lines.slice(at);
  return TEMPLATE_STRING.test(strings) && next?.includes('{{') === false && !start.includes('{%');
}
