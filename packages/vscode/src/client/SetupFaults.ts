import { DiagnosticSeverity, languages, type Diagnostic, type Disposable, type Uri } from 'vscode';

type Show = (uri: Uri, diagnostics: Diagnostic[]) => void;

interface Reported {
  all: Diagnostic[];
  shown: Diagnostic[];
  show: Show;
}

/** VS Code judges a JSON config, schema or catalog itself. A mistake that it has marked is not marked again. */
export class SetupFaults implements Disposable {
  readonly #reported = new Map<string, Reported>();
  readonly #listener = languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) {
      const reported = this.#reported.get(uri.toString());
      if (!reported) continue;
      const { all, shown, show } = reported;
      const now = withoutRepeats(uri, all);
      // Showing them is a change too.
      if (now.length !== shown.length || now.some((one, at) => one !== shown[at]))
        this.report(uri, all, show);
    }
  });

  report(uri: Uri, all: Diagnostic[], show: Show): void {
    const shown = withoutRepeats(uri, all);
    if (all.some(isSetupFault)) this.#reported.set(uri.toString(), { all, shown, show });
    else this.#reported.delete(uri.toString());
    show(uri, shown);
  }

  dispose(): void {
    this.#listener.dispose();
    this.#reported.clear();
  }
}

/** A finding's code links to its rule's page. */
function isSetupFault({ code }: Diagnostic): boolean {
  return typeof code !== 'object';
}

function withoutRepeats(uri: Uri, ours: Diagnostic[]): Diagnostic[] {
  const others = languages
    .getDiagnostics(uri)
    .filter(({ source = 'json' }) => source.startsWith('json'));
  return ours.filter((one) => !isSetupFault(one) || !others.some((other) => repeats(one, other)));
}

/** Two readers of broken JSON may stop at different places. */
function repeats({ code, range }: Diagnostic, other: Diagnostic): boolean {
  if (code === 'invalid-json') return other.severity === DiagnosticSeverity.Error;
  return range.start.line <= other.range.end.line && other.range.start.line <= range.end.line;
}
