import { PipetteError, type Diagnostic, type Rendered } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import type { CombinedFiles } from './combine/CombinedFiles.js';
import type { OutputFile } from './DeliveryDisk.js';
import { replay } from './fetchData.js';
import { renderName, type FetchedTitle } from './fetchTitle.js';
import type { Outlet } from './Outlet.js';
import type { Packages } from './Packages.js';
import type { PlannedFile } from './Plan.js';
import { locatedAt } from './Snippets.js';

export interface Destinations {
  outlet: Outlet;
  packages: Packages;
  /** Absent when no file is combined. */
  combined: CombinedFiles | undefined;
}

/** Names, renders and checks every file of a title. If one fails, none goes on to the disk. */
export function deliverTitle(
  { outlet, packages, combined }: Destinations,
  title: FetchedTitle,
): void {
  const { plan, reporter } = outlet;
  const { label, files } = title;
  reporter.inspector?.begin(title);
  if (!files || files.some(({ file }) => file.newJoiner)) combined?.expect(label);

  const errors = title.error ? [title.error] : [];
  const warnings = [...title.warnings];
  const names: string[] = [];
  const own: OutputFile[] = [];
  for (const one of files ?? []) {
    const { file, fetched, keptName } = one;
    if (fetched.error) continue;
    let setting: 'name' | 'template' = 'name';
    try {
      const { output: name, warnings: ofName } =
        keptName === undefined ? renderName(plan, one) : { output: keptName, warnings: [] };
      (file.newJoiner ? combined : packages)?.claim(label, file, name);
      if (!file.newJoiner) names.push(name);
      if (keptName !== undefined || title.error) continue;
      warnings.push(...ofName);
      setting = 'template';
      const rendered = file.content.renderSync(replay(fetched));
      warnings.push(...rendered.warnings);
      if (file.newJoiner) combined?.add(label, name, rendered);
      else own.push({ name, content: checkedContent(file, rendered) });
    } catch (error) {
      if (!title.error) errors.push(asPipetteError(locatedAt(error, file.given.locate?.(setting))));
    }
  }

  if (errors.length) {
    packages.fail(label, joined(errors), names);
    return reporter.inspector?.lookFurther(title);
  }
  reporter.warn(label, (files?.length ?? 0) > 1 ? distinct(warnings) : warnings);
  if (!files?.length) reporter.tally.set(label, 'excluded');
  else if (names.length) packages.add(label, own);
}

function checkedContent(
  { output, validator }: PlannedFile,
  rendered: Rendered,
): OutputFile['content'] {
  const content = output.encode(rendered.output, rendered.trace);
  validator?.validate(rendered);
  return content;
}

function joined(errors: readonly PipetteError[]): PipetteError {
  const [first] = errors;
  if (first && errors.length === 1) return first;
  const fault = errors.some((one) => one.fault === 'environment') ? 'environment' : 'input';
  return new PipetteError(distinct(errors.flatMap(({ diagnostics }) => diagnostics)), fault);
}

/** The files of a title share its source and its folder, and so their problems. */
function distinct(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  if (diagnostics.length < 2) return diagnostics;
  const keyOf = ({ message, location }: Diagnostic): string =>
    `${location?.file}:${location?.start} ${message}`;
  return [...new Map(diagnostics.map((one) => [keyOf(one), one])).values()];
}
