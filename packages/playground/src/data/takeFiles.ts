import type { Diagnostic } from '@liquid-pipette/core';
import { withLineFeeds } from '@liquid-pipette/formats/internal';
import { signal } from '@preact/signals';
import { servedFolder } from '../folder/openFolder.js';
import { drafts } from '../keep/DraftStore.js';
import { openDraft } from '../keep/openDraft.js';
import { switchTo } from '../keep/switchTo.js';
import { dismiss, notify } from '../state/notices.js';
import { currentWork, data, opened, title } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { call } from '../worker/call.js';
import { isDataFolded } from './dataPlace.js';
import { READING } from './describedData.js';
import { replaceData } from './replaceData.js';

const MAX_MEGABYTES = 20;
const MAX_FILES = 2;
const TOPIC = 'file';

/** The name of the file that is being read. */
export const reading = signal<string | undefined>(undefined);

/** The worker would drop a file that it is still reading for the next. */
let taking = Promise.resolve();

/** Opens each file as the data or as the template. One that cannot be read changes nothing. */
export function takeFiles(files: readonly File[], { isData = false } = {}): Promise<void> {
  return (taking = taking.then(() => takeInTurn(files, isData)));
}

async function takeInTurn(files: readonly File[], isData: boolean): Promise<void> {
  dismiss(TOPIC);
  if (files.length > MAX_FILES) {
    const message = `Nothing was opened from these ${files.length} files. Drop one file of data, one template, or one of each.`;
    return notify(TOPIC, { tone: 'error', message });
  }
  const guesses: string[] = [];
  for (const file of files) {
    reading.value = file.name;
    await takeFile(file, isData, guesses);
    reading.value = undefined;
  }
  if (guesses.length) notify('encoding', { tone: 'info', message: guesses.join(' ') });
}

/** @param guesses Gets a line if the file's encoding was guessed. */
async function takeFile(file: File, isData: boolean, guesses: string[]): Promise<void> {
  const { name, size } = file;
  const refuse = (why: string): void =>
    notify(TOPIC, {
      tone: 'error',
      message: `${name} was not opened, and nothing has changed. ${why}`,
    });
  if (size > MAX_MEGABYTES * 1e6)
    return refuse(
      `It has ${Math.ceil(size / 1e6)} MB, and the playground takes up to ${MAX_MEGABYTES} MB. Save only the titles that you need.`,
    );
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return refuse('It cannot be read. If it is a folder, drop a file from inside it.');

  const reply = await call('openFile', { name, bytes: new Uint8Array(buffer), isData }, READING);
  if (!reply) return;
  if (!reply.ok) return refuse(explain(reply.diagnostics));
  const { guess } = reply.value;
  if (guess) guesses.push(guess);
  if ('data' in reply.value) {
    isDataFolded.value = false;
    return replaceData(reply.value.data, `${name} is now the data.`);
  }
  const previous = currentWork();
  openTemplate(reply.value.template);
  if (!reply.value.mayBeData) return;
  const { text } = reply.value.template;
  const count = opened.value;
  const run = async (): Promise<void> => {
    if (opened.value === count) await goBack(previous, text);
    await takeFiles([file], { isData: true });
  };
  notify(TOPIC, {
    tone: 'info',
    message: `${name} has Liquid in it, so it was opened as the template.`,
    action: { label: 'Use it as data instead', run: () => void run() },
  });
}

function openTemplate(work: Work): void {
  const isOwn = data.value && !data.value.isExample;
  switchTo(isOwn ? { ...work, data: data.value, title: title.value } : work);
}

/** The file was no template, so its draft goes too, unless it has been edited. */
async function goBack(previous: Work, mistaken: string): Promise<void> {
  const draft = openDraft.value;
  if (previous.fileName === undefined) switchTo(previous);
  else await servedFolder.value?.open?.(previous.fileName);
  if (draft?.text === withLineFeeds(mistaken)) drafts.remove(draft);
  dismiss('switch');
}

function explain([first, ...others]: readonly Diagnostic[]): string {
  if (first?.rule === 'runaway')
    return 'It took too long to read. Save only the titles that you need.';
  const place = first?.location ? `Line ${first.location.line}: ` : '';
  const rest = others.length ? ` The file has ${others.length} more to fix.` : '';
  return `${place}${first?.message}${rest}`;
}
