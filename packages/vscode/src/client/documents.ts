import { languages, Uri, workspace, type TextDocument } from 'vscode';
import type { DocumentSelector } from 'vscode-languageclient';
import { statOf } from './files.js';

const CONFIG_NAME = 'pipette.config.json';
const TEMPLATE_LANGUAGE = /liquid|^ntp$/;
const TEMPLATE_NAME = /\.(?:liquid|ntp(?:\.[^/]*)?)$/i;
/** A file in one of these may be a template, or the config, schema, data or partial of one. */
const OTHER_LANGUAGES = [
  'csv',
  'graphql',
  'html',
  'json',
  'jsonc',
  'markdown',
  'plaintext',
  'tsv',
  'xml',
  'yaml',
];
const OPENER = /\{[{%#]/;
/** Many other tools write `{{ name }}`. Only a Connect template reads an entity. */
const READS_ENTITY = /\{[{%#][^{}]{0,200}?(?<![\w.])entity\.\w/;

/** Those of the user's own files. Git's old versions, output channels and previews have others. */
export function fileSchemes(): string[] {
  const folders = workspace.workspaceFolders ?? [];
  return [...new Set(['file', 'vscode-remote', ...folders.map(({ uri }) => uri.scheme)])];
}

/** The documents that the server is sent. */
export async function documentSelector(): Promise<DocumentSelector> {
  const known = await languages.getLanguages();
  const ids = [...known.filter((id) => TEMPLATE_LANGUAGE.test(id)), ...OTHER_LANGUAGES];
  const inFiles = fileSchemes().flatMap((scheme) => [
    ...ids.map((language) => ({ scheme, language })),
    // Another extension may give these a language of its own.
    { scheme, pattern: '**/*.{liquid,csv,tsv}' },
  ]);
  return [...inFiles, { scheme: 'untitled' }];
}

/** Whether a document is reason enough to start the server. */
export async function needsServer(document: TextDocument): Promise<boolean> {
  const { uri, languageId, isUntitled } = document;
  if (!isUntitled && !fileSchemes().includes(uri.scheme)) return false;
  if (TEMPLATE_LANGUAGE.test(languageId) || TEMPLATE_NAME.test(uri.path)) return true;
  if (uri.path.endsWith(`/${CONFIG_NAME}`)) return true;
  if (!OTHER_LANGUAGES.includes(languageId)) return false;
  const text = document.getText();
  if (!OPENER.test(text)) return false;
  return READS_ENTITY.test(text) || (!isUntitled && (await hasConfigAbove(uri)));
}

async function hasConfigAbove(uri: Uri): Promise<boolean> {
  const folder = Uri.joinPath(uri, '..');
  if (folder.path === uri.path) return false;
  return Boolean(await statOf(Uri.joinPath(folder, CONFIG_NAME))) || hasConfigAbove(folder);
}
