import { AssertionError, LiquidError } from 'liquidjs';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { isOverParseLimit, missingPartialOf, withoutPosition } from './errorMessages.js';
import { sentence } from './ParseFailure.js';
import { collectedErrors, isPropertyAccess } from './tokens.js';

/** Gives LiquidJS's errors a location and a plain message. Others are returned as they are. */
export function toPipetteError(error: unknown, rule: string): unknown {
  if (isStackOverflow(error)) return PipetteError.input('limit', TOO_DEEP);
  if (isOverParseLimit(error) && !LiquidError.is(error))
    return PipetteError.input('limit', TOO_LONG);
  if (!LiquidError.is(error)) return error;
  const errors = collectedErrors(error);
  const causes = errors.map(causeOf);
  const own = causes.find((found) => found instanceof PipetteError);
  const diagnostics = errors.map((one) => toDiagnostic(one, rule));
  // What the application's filter or tag threw, or else LiquidJS's own error.
  return new PipetteError(diagnostics, own?.fault, { cause: causes[0] ?? error });
}

/**
 * For the author of an untrusted template. What the application's code throws may hold anything, so
 * unless it is a `PipetteError` it is only the `cause`.
 */
export function toAuthorError(error: unknown): PipetteError {
  const explained = toPipetteError(error, 'render');
  if (!(explained instanceof PipetteError)) {
    const diagnostic: Diagnostic = { rule: 'render', severity: 'error', message: UNTOLD };
    return new PipetteError([diagnostic], 'environment', { cause: error });
  }
  if (!LiquidError.is(error)) return explained;
  const diagnostics = collectedErrors(error).map((one) => {
    const diagnostic = toDiagnostic(one, 'render');
    const isTold = diagnostic.rule !== 'render' || isAboutTemplate(causeOf(one));
    return isTold ? diagnostic : { ...diagnostic, message: UNTOLD };
  });
  return new PipetteError(diagnostics, explained.fault, { cause: explained.cause });
}

function isAboutTemplate(cause: unknown): boolean {
  if (cause instanceof PipetteError || cause instanceof AssertionError) return true;
  return cause instanceof Error && cause.name === 'InternalUndefinedVariableError';
}

const UNTOLD = 'A filter, a tag or the data failed here. The application was told why.';
const TOO_LONG =
  'The text is over the size limit. Raise "templateLength", or the engine\'s "parseLimit".';
const TOO_DEEP = 'The template or its data is nested too deeply. Look for endless recursion.';

export function partialTooLong(name: string, limit: number): PipetteError {
  return PipetteError.input(
    'limit',
    `The partial "${name}" is longer than the limit of ${limit} characters. If you need more, raise "templateLength" under "limits", and "parseLimit" if you have set it.`,
  );
}

export function toDiagnostic(error: LiquidError, rule: string): Diagnostic {
  const { token } = error;
  const { input, begin, end } = token;
  // LiquidJS leaves the file off a path, but not off the names in it.
  const file = token.file ?? (isPropertyAccess(token) ? token.props[0]?.file : undefined);
  const lineEnd = input.slice(begin, end).search(/[\r\n]/);
  const location = new SourceText(input, file).locate(begin, lineEnd < 0 ? end : begin + lineEnd);
  const cause = causeOf(error);
  const [inner] = cause instanceof PipetteError ? cause.diagnostics : [];
  if (inner) return { ...inner, location: inner.location ?? location };
  if (isStackOverflow(cause))
    return { rule: 'limit', severity: 'error', message: TOO_DEEP, location };

  if (isOverParseLimit(error))
    return { rule: 'limit', severity: 'error', message: TOO_LONG, location };
  const missing = missingPartialOf(error);
  if (missing) {
    const message = `The partial ${missing} was not found. It must be inside a folder of partials.`;
    return { rule: 'missing-partial', severity: 'error', message, location };
  }
  const isSyntax = error.name === 'ParseError' || error.name === 'TokenizationError';
  const message = sentence(withoutPosition(error));
  return { rule: isSyntax ? 'syntax' : rule, severity: 'error', message, location };
}

function causeOf(error: LiquidError): unknown {
  const { originalError } = error;
  return LiquidError.is(originalError) ? causeOf(originalError) : originalError;
}

/** It uses no regular expression, since compiling one on a full stack is a `SyntaxError`. */
function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { name, message } = error;
  if (name === 'SyntaxError') return message.endsWith('Stack overflow');
  // The second is Firefox's.
  return name === 'RangeError' ? message.includes('call stack') : message === 'too much recursion';
}
