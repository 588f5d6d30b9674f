import { Uri, workspace, type Disposable } from 'vscode';

const SCHEME = 'pipette-rule';

/**
 * On the web the extension's own files have https addresses, which a link would open as raw text in a
 * new tab. The manifest has VS Code show this scheme's pages as rendered Markdown.
 */
export const RULES_URI = `${SCHEME}:/`;

export function serveRulePages(extension: Uri): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path }) {
      const name = /^\/([\w-]+\.md)$/.exec(path)?.[1];
      if (!name) return undefined;
      const page = await workspace.fs.readFile(Uri.joinPath(extension, 'rules', name));
      return new TextDecoder().decode(page);
    },
  });
}
