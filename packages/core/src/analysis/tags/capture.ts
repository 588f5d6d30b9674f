import type { CaptureTag, Template } from 'liquidjs';
import { tolerateInterrupts } from '../flow/interrupts.js';
import type { Interpreter } from '../Interpreter.js';
import { HIDDEN } from '../scope/Variables.js';
import { combinations, MAX_CONSTANT_LENGTH, MAX_CONSTANTS } from '../values/constants.js';
import { printConstant } from '../values/constants.js';
import { joinTexts } from '../values/join.js';
import { isExact, ofConstant, ofConstants, OPAQUE, values, type Values } from '../values/Values.js';

// The text so far is a variable, so that branches and loops join it like any other.
export const TEXT = `${HIDDEN}text`;

export function capture(run: Interpreter, tag: CaptureTag): void {
  run.recorder.locals.add(tag.variable);
  tolerateInterrupts(run, () => {
    const from = run.needs.hold();
    const text = run.recorder.inside(tag.token, 'body', () => captureText(run, tag.templates));
    run.needs.putAside(tag.variable, from);
    run.assign(tag.variable, text);
  });
}

export function captureText(run: Interpreter, templates: readonly Template[]): Values {
  const { scope } = run;
  const outer = scope.variables.get(TEXT);
  scope.variables.set(TEXT, ofConstant(''));
  scope.with('capturing', true, () => run.execute(templates));
  const text = scope.variables.get(TEXT);
  scope.variables.set(TEXT, outer);
  return run.liquid.options.keepOutputType ? OPAQUE : text;
}

/** Adds to the text being captured, if any is. */
export function write(run: Interpreter, piece: Values): void {
  if (!run.scope.capturing) return;
  const text = run.scope.variables.get(TEXT);
  const known =
    isExact(text) && isExact(piece)
      ? combinations([text.constants, piece.constants], MAX_CONSTANTS)?.map(printConstant)
      : undefined;
  run.assign(
    TEXT,
    known?.every(({ length }) => length <= MAX_CONSTANT_LENGTH)
      ? ofConstants([...new Set(known)])
      : values({ scalar: true, scalarType: 'text', texts: joinTexts(text.texts, piece.texts) }),
  );
}
