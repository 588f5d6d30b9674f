import { complete, type Completion } from '@liquid-pipette/workspace/editor';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  type CompletionItem,
  type CompletionParams,
} from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';
import type { Snapshot } from '../session/Snapshot.js';
import { inputOf } from './dataOf.js';

export const TRIGGERS = ['.', '[', '|', "'", '"', ' ', '/'];

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  property: CompletionItemKind.Property,
  filter: CompletionItemKind.Function,
  tag: CompletionItemKind.Keyword,
  keyword: CompletionItemKind.Keyword,
  value: CompletionItemKind.EnumMember,
};

export async function completion(
  opened: Opened,
  { position, context }: CompletionParams,
): Promise<CompletionItem[]> {
  const { snapshot, file } = opened;
  if (!file.template) return [];
  const whileTyping = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
  const input = await inputOf(opened);
  const offered = await complete(file.template, snapshot.offsetAt(position), input, {
    whileTyping,
  });
  return offered.map((one, rank) => toItem(one, rank, snapshot));
}

function toItem(offered: Completion, rank: number, snapshot: Snapshot): CompletionItem {
  const { label, kind, edit, typed, detail, about, warning } = offered;
  // Some clients need every edit to start at the word, so a quote or a bracket before it is left alone.
  const lead = snapshot.text.slice(edit.start, typed.start);
  const keepsLead = edit.text.startsWith(lead);
  const trimmed = keepsLead
    ? { ...edit, start: typed.start, text: edit.text.slice(lead.length) }
    : edit;
  return {
    label,
    kind: KINDS[kind],
    detail: warning ?? detail,
    documentation: [warning && detail, about].filter(Boolean).join('\n\n') || undefined,
    filterText: keepsLead ? label : lead + label,
    sortText: String(rank).padStart(6, '0'),
    textEdit: snapshot.textEdit(trimmed),
  };
}
