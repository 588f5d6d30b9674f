// What a host application has, as globals for the functions that a test runs in the page.
import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { Compartment, EditorState } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { shapeOfData, shapeOfSchema } from '@liquid-pipette/core';
import { quickfloKind } from '@liquid-pipette/core/quickflo';
import { Liquid } from 'liquidjs';
import { findingsOf, liquidEditor } from '../src/index.js';

const object = (properties) => ({ type: 'object', additionalProperties: false, properties });
const line = object({
  sku: { type: 'string', description: '<b>Stock</b> code.' },
  'Short Title': { type: 'string' },
});
const schema = object({
  order: object({ total: { type: 'number' }, lines: { type: 'array', items: line } }),
});
const views = [];
const slot = new Compartment();

function addEditor(doc, options, extensions = []) {
  const view = new EditorView({
    doc,
    parent: document.querySelector('form'),
    extensions: [
      [history(), keymap.of([...defaultKeymap, ...historyKeymap]), extensions],
      EditorView.contentAttributes.of({ 'aria-label': `Template ${views.length}` }),
      slot.of(liquidEditor(options)),
    ],
  });
  views.push(view);
}

Object.assign(globalThis, {
  ...{ autocompletion, EditorState, EditorView, HighlightStyle, linter, syntaxHighlighting, tags },
  ...{ findingsOf, Liquid, liquidEditor, quickfloKind, shapeOfData, shapeOfSchema },
  ...{ addEditor, schema, shape: shapeOfSchema(schema), views },
  setOptions: (options) => views[0].dispatch({ effects: slot.reconfigure(liquidEditor(options)) }),
  startWorker: (name = 'hostWorker.js') => new Worker(name, { type: 'module' }),
});
