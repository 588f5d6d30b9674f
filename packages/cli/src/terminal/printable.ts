/** Makes text safe to show: control characters and direction overrides become visible escapes. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escapeCharacter);
}

/** The same for text that must stay on one line, so that data cannot pose as a message. */
export function oneLine(text: string): string {
  return printable(text).replace(/\n/g, '\\n');
}

/** JSON for standard output. `JSON.stringify` leaves some control characters as they are. */
export function toJson(value: unknown): string {
  return `${printable(JSON.stringify(value, null, 2))}\n`;
}

function escapeCharacter(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
