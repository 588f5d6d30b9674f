import type { PreviewProblem } from '@liquid-pipette/language-server/protocol';
import { env, Range, TabInputText, Uri, ViewColumn, window, type QuickPickItem } from 'vscode';
import type { View } from './page.js';
import type { Preview } from './Preview.js';
import type { Previews } from './Previews.js';

const COPY_ANYWAY = 'Copy Anyway';

/** A button gives the address of its editor. From the palette, the active editor is meant. */
function targetOf(given: unknown): Uri | undefined {
  return given instanceof Uri ? given : window.activeTextEditor?.document.uri;
}

async function load(previews: Previews, given: unknown, view: View): Promise<Preview | undefined> {
  const target = targetOf(given);
  const preview = target && (await previews.load(previews.at(target)?.template ?? target, view));
  if (preview?.result) return preview;
  void window.showInformationMessage(
    'Pipette has no template to preview here. Open one, or set the language of this file to Liquid.',
  );
  return undefined;
}

export async function showOutput(previews: Previews, given: unknown, view: View): Promise<void> {
  const preview = await load(previews, given, view);
  if (preview) await previews.show(preview);
}

export async function chooseTitle(previews: Previews, given: unknown): Promise<void> {
  const preview = await load(previews, given, 'full');
  if (!preview) return;
  const { titles, title: current } = preview.result?.data ?? {};
  if (!titles) {
    void window.showInformationMessage(
      'This template has no titles to choose from. For a Connect template, name a "catalog" in pipette.config.json.',
    );
    return;
  }
  const items = titles.map(({ id, name }) => ({ id, label: name ?? id, description: id }));
  const title = await pickTitle(items, current);
  if (title !== undefined) previews.setTitle(preview.template, title);
}

/** The list has no house ids, and only the start of a long catalog, so what is typed counts too. */
function pickTitle(
  items: (QuickPickItem & { id: string })[],
  current: string | undefined,
): Promise<string | undefined> {
  const picker = window.createQuickPick<(typeof items)[number]>();
  picker.placeholder = 'Choose a title, or type its id or House ID';
  picker.matchOnDescription = true;
  picker.items = items;
  picker.activeItems = items.filter(({ id }) => id === current);
  picker.show();
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      resolve(picker.selectedItems[0]?.id ?? (picker.value.trim() || undefined));
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
  });
}

/** The output alone, with its own line breaks. */
export async function copyOutput(previews: Previews, given: unknown): Promise<void> {
  const target = targetOf(given);
  const preview = target && previews.at(target);
  const { output, notes } = preview?.page ?? {};
  if (output === undefined || !notes) return;
  if (notes[0].tone === 'error') {
    const answer = await window.showWarningMessage(
      'This output is not fit to deliver.',
      { modal: true },
      COPY_ANYWAY,
    );
    if (answer !== COPY_ANYWAY) return;
  }
  await env.clipboard.writeText(output);
  window.setStatusBarMessage('Copied the output.', 3000);
}

/** In the column that has the file already, and so not over the preview. */
export async function revealProblem(place: NonNullable<PreviewProblem['location']>): Promise<void> {
  const uri = Uri.parse(place.uri);
  const { start, end } = place.range;
  const group = window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && `${input.uri}` === `${uri}`),
  );
  await window.showTextDocument(uri, {
    viewColumn: group?.viewColumn ?? ViewColumn.One,
    selection: new Range(start.line, start.character, end.line, end.character),
  });
}
