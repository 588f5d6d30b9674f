import type { Extension } from '@codemirror/state';
import { syntaxOf } from '@liquid-pipette/core/internal-syntax';
import { firstLanguage } from './colours/highlighting.js';
import { editorOn } from './editorOn.js';
import { checking } from './features/checking.js';
import { oneLine } from './features/oneLine.js';
import type { LiquidEditorOptions, TemplateOptions } from './service/options.js';
import { serviceOver, type Ask } from './service/Service.js';
import { WorkerLink } from './service/WorkerLink.js';

const WITH_CODE = ['shape', 'liquid', 'kind', 'filters', 'onRuleCrash'] as const;

/** Makes an editor one for Liquid. To change the options, put it in a `Compartment`. */
export function liquidEditor(options: LiquidEditorOptions = {}): Extension {
  const { singleLine, onFindings, worker, workerData, ...ofTemplate } = options;
  const link = worker && new WorkerLink(worker, { options: sendable(ofTemplate), workerData });
  const service = serviceOver(link?.ask ?? askHere(ofTemplate));
  return [
    editorOn(service),
    firstLanguage.of({ format: 'text', syntax: syntaxOf(ofTemplate) }),
    checking({ service, onFindings, close: () => link?.close() }),
    singleLine ? oneLine : [],
  ];
}

/** A page that has a worker never loads the rules. */
function askHere(options: TemplateOptions): Ask {
  let ask: Ask | undefined;
  return async (name, args) => {
    const { answerWith } = await import('./service/answer.js');
    return (ask ??= answerWith(options))(name, args);
  };
}

/** An option that is left undefined must not undo the worker's own. */
function sendable(options: TemplateOptions): TemplateOptions {
  const withCode = WITH_CODE.find((name) => options[name] !== undefined);
  if (withCode)
    throw new TypeError(
      `"${withCode}" holds code, which cannot be sent to a worker. Give it to serveEditor there, and send what it is made from as "workerData".`,
    );
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
