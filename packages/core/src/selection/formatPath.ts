import type { Step } from './Selection.js';

const BARE_NAME = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;
const LITERAL = /^(?:true|false|nil|null|empty|blank)$/;

/**
 * A path as Liquid writes it. Steps that Liquid cannot write are `.*` (every key), `[*]` (every
 * item) and `(.parent)*` (any number of times).
 */
export function formatPath(steps: readonly Step[]): string {
  return steps.reduce(extendPath, '') || '(root)';
}

export function extendPath(path: string, step: Step): string {
  if (path) return path + formatStep(step);
  if (typeof step === 'string' && LITERAL.test(step)) return `['${step}']`;
  const written = formatStep(step);
  return written.startsWith('.') ? written.slice(1) : written;
}

function formatStep(step: Step): string {
  if (typeof step === 'number') return `[${step}]`;
  if (typeof step === 'string') return BARE_NAME.test(step) ? `.${step}` : `[${writeString(step)}]`;
  if ('each' in step) return step.each === 'key' ? '.*' : '[*]';
  return `(${step.repeat.map((route) => route.map(formatStep).join('')).join('|')})*`;
}

/** A string literal. A brace is escaped, since `%}` would end the tag that it is pasted into. */
export function writeString(text: string, quote: string = "'"): string {
  const escaped = text
    .replace(quote === '"' ? /["\\]/g : /['\\]/g, '\\$&')
    .replace(/[\p{Cc}}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return quote + escaped + quote;
}
