import type { LiquidTag } from 'liquidjs';
import { interrupt } from '../flow/interrupts.js';
import type { TagHandler } from '../Interpreter.js';
import { assign } from './assign.js';
import { block } from './block.js';
import { capture } from './capture.js';
import { caseTag } from './case.js';
import { counter } from './counter.js';
import { customTag } from './custom.js';
import { forTag, tablerow } from './for.js';
import { conditional } from './if.js';
import { include } from './include.js';
import { layout } from './layout.js';
import { cycle, echo, html, output, raw } from './output.js';
import { render } from './render.js';

const doNothing: TagHandler = () => undefined;

/** How each kind of node in LiquidJS's tree is interpreted. */
export const HANDLERS: Readonly<Record<string, TagHandler>> = {
  '': customTag,
  html,
  output,
  '#': doNothing,
  assign,
  block,
  break: (run) => interrupt(run, 'breaks'),
  capture,
  case: caseTag,
  comment: doNothing,
  continue: (run) => interrupt(run, 'continues'),
  cycle,
  decrement: counter,
  echo,
  for: forTag,
  if: conditional(false),
  include,
  increment: counter,
  layout,
  liquid: (run, tag: LiquidTag) =>
    run.recorder.inside(tag.token, 'body', () => run.execute(tag.templates)),
  raw,
  render,
  tablerow,
  unless: conditional(true),
};
