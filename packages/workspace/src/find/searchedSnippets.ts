import { attempt, readDocumentSync } from '@liquid-pipette/core/internal';
import { asTemplate } from '../delivery/compileCondition.js';
import type { Delivery, Snippet } from '../delivery/Delivery.js';
import { deliveriesIn } from '../delivery/findDelivery.js';
import { Snippets } from '../delivery/Snippets.js';
import { pathOf } from '../files/TextFiles.js';
import type { Template } from '../templates/Template.js';
import { filesOf, type Workspace } from '../Workspace.js';
import type { Searched } from './findReads.js';

/** The names and conditions of each delivery that has one of the templates. */
export async function searchedSnippets(
  workspace: Workspace,
  templates: readonly Template[],
): Promise<Searched[]> {
  const { path } = filesOf(workspace);
  const byPath = new Map(templates.map((one) => [path.resolve(one.file.name), one]));
  const folders = templates.flatMap((one) => (one.lacksConfig ? [] : path.dirname(one.file.name)));
  const configs = await Promise.all([...new Set(folders)].map((one) => workspace.configFor(one)));
  return [...new Set(configs)].flatMap(deliveriesIn).flatMap((delivery) => {
    const [template] = delivery.files.flatMap(
      (file) => byPath.get(path.resolve(pathOf(file.template))) ?? [],
    );
    return template ? searchedIn(delivery, template) : [];
  });
}

function searchedIn({ where, folder, files }: Delivery, { options }: Template): Searched[] {
  const snippets = new Snippets();
  // They are plain Liquid over the template's data, also beside an NTP job.
  const { roots, shape } = options.kind;
  const kind = { name: 'liquid', roots, shape };
  const names = [folder, ...files.map(({ name }) => name)].filter(isSnippet);
  const conditions = [where, ...files.map((file) => file.where)].filter(isSnippet);
  const sources = [
    ...names.map((name) => () => ({ text: name.text, options: { file: snippets.add(name) } })),
    ...conditions.map((one) => () => asTemplate(one, options, { snippets, setting: '"where"' })),
  ];
  // A mistake in one is for `check` to report.
  return sources.flatMap((source) => {
    const document = attempt(() => {
      const { text, options } = source();
      return readDocumentSync(text, { file: options.file, kind });
    });
    const place: Searched['place'] = (location) => snippets.place({ location }).location;
    return document ? { document, place } : [];
  });
}

function isSnippet(given: Snippet | string | undefined): given is Snippet {
  return typeof given === 'object';
}
