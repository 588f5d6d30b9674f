import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorView, keymap } from '@codemirror/view';
import { findingsOf, liquidEditor } from '@liquid-pipette/codemirror';
import { shapeOfSchema } from '@liquid-pipette/core';

const find = (selector) => document.querySelector(selector);
const { saved, preview, options, schema } = await (await fetch('/template')).json();
const shape = shapeOfSchema(schema);
const data = { order: { id: 1, buyer: 'A customer', lines: [{ product: 'Glue', quantity: 2 }] } };

const [subject, body] = ['subject', 'body'].map((name) => {
  const extensions = [
    liquidEditor({ ...options[name], shape, data, singleLine: name === 'subject', onFindings }),
    [history(), keymap.of([...defaultKeymap, ...historyKeymap])],
    EditorView.contentAttributes.of({ 'aria-label': name }),
  ];
  return new EditorView({ doc: saved[name], parent: find(`#${name}`), extensions });
});

async function onFindings() {
  const findings = [...(await findingsOf(subject)), ...(await findingsOf(body))];
  const error = findings.find(({ severity }) => severity === 'error');
  find('#save').disabled = !!error;
  find('output').value = error?.message ?? '';
}

function show(mail) {
  find('h2').textContent = mail.subject;
  find('iframe').srcdoc = mail.body;
}

find('form').addEventListener('submit', async (event) => {
  event.preventDefault();
  const sent = JSON.stringify({ subject: `${subject.state.doc}`, body: `${body.state.doc}` });
  const reply = await fetch('/template', { method: 'PUT', body: sent }).catch(() => undefined);
  if (reply?.ok) show((await reply.json()).preview);
  const reason = reply?.ok ? '' : ((await reply?.text()) ?? 'The server does not answer.');
  find('output').value = reason ? `Not saved. ${reason}` : 'Saved.';
});
show(preview);
