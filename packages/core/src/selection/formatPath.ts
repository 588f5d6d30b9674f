import type { Step } from './Selection.js';

// The first is only a faster way to the same answer.
const ASCII_NAME = /^[A-Za-z_]\w*$/;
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
  if (typeof step === 'string')
    return ASCII_NAME.test(step) || BARE_NAME.test(step) ? `.${step}` : `[${quote(step)}]`;
  if ('each' in step) return step.each === 'key' ? '.*' : '[*]';
  return `(${step.repeat.map((route) => route.map(formatStep).join('')).join('|')})*`;
}

// Braces are escaped because `%}` would end the tag that a path is pasted into.
function quote(text: string): string {
  if (/^[\w ]*$/.test(text)) return `'${text}'`;
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}
