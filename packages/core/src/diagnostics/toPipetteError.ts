import { LiquidError } from 'liquidjs';
import { collectedErrors } from '../liquidjs/tokens.js';
import type { Diagnostic } from './Diagnostic.js';
import { PipetteError } from './PipetteError.js';
import { SourceText } from './SourceText.js';

/** Gives LiquidJS's errors a location and a plain message. Others are returned as they are. */
export function toPipetteError(error: unknown, rule: string): unknown {
  if (isStackOverflow(error)) return PipetteError.input('limit', TOO_DEEP);
  if (!LiquidError.is(error)) return error;
  const errors = collectedErrors(error);
  const cause = errors.map(causeOf).find((found) => found instanceof PipetteError);
  return new PipetteError(
    errors.map((one) => toDiagnostic(one, rule)),
    cause?.fault,
  );
}

const TOO_DEEP = 'The template or its data is nested too deeply. Look for endless recursion.';

export function toDiagnostic(error: LiquidError, rule: string): Diagnostic {
  const { input, begin, end, file } = error.token;
  const lineEnd = input.slice(begin, end).search(/\r?\n/);
  const location = new SourceText(input, file).locate(begin, lineEnd < 0 ? end : begin + lineEnd);
  const cause = causeOf(error);
  const [inner] = cause instanceof PipetteError ? cause.diagnostics : [];
  if (inner) return { ...inner, location: inner.location ?? location };
  if (isStackOverflow(cause))
    return { rule: 'limit', severity: 'error', message: TOO_DEEP, location };

  if (error.message.startsWith('parse length limit')) {
    const message = 'This partial is over the size limit. Raise "templateLength".';
    return { rule: 'limit', severity: 'error', message, location };
  }
  const missing = /^ENOENT: Failed to lookup (".*?") in/.exec(error.message)?.[1];
  if (missing) {
    const message = `The partial ${missing} was not found. It must be inside a folder of partials.`;
    return { rule: 'missing-partial', severity: 'error', message, location };
  }
  const isSyntax = error.name === 'ParseError' || error.name === 'TokenizationError';
  const text = error.message.replace(/(?:, file:.*)?, line:\d+, col:\d+$/s, '');
  const message = `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
  return { rule: isSyntax ? 'syntax' : rule, severity: 'error', message, location };
}

function causeOf(error: LiquidError): unknown {
  const { originalError } = error;
  return LiquidError.is(originalError) ? causeOf(originalError) : originalError;
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}
