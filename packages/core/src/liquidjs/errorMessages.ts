// LiquidJS's errors have no codes, so these read their messages. A test fails if an upgrade changes one.

const FAILED_LOOKUP = /^ENOENT: Failed to lookup (".*?") in/;
const POSITION = /(?:, file:.*)?, line:\d+, col:\d+$/s;

export function isOverParseLimit(error: unknown): boolean {
  return error instanceof Error && error.message.startsWith('parse length limit');
}

/** The name, in quotes, if the error is that a partial was not found. */
export function missingPartialOf({ message }: Error): string | undefined {
  return FAILED_LOOKUP.exec(message)?.[1];
}

/** The message, without the file, line and column that LiquidJS puts at its end. */
export function withoutPosition({ message }: Error): string {
  return message.replace(POSITION, '');
}
