import type { EditorView } from '@codemirror/view';
import type { CheckOptions, Finding } from '@liquid-pipette/core';

export interface TemplateOptions extends CheckOptions {
  /** A sample, whose values are shown on hover. With no shape, its names are completed too. */
  data?: object;
}

export interface LiquidEditorOptions extends TemplateOptions {
  /** For a subject or a URL: no line break can be typed or pasted, and Enter submits the form around it. */
  singleLine?: boolean;
  /** Hears of the findings at the start, after edits, and when new options change them. */
  onFindings?(findings: readonly Finding[], view: EditorView): void;
  /** Does the work off the main thread. Its script calls `serveEditor`, and several editors can share it. */
  worker?: Worker;
  /** Is copied to the function that the worker gave `serveEditor`. */
  workerData?: unknown;
}
