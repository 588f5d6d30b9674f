import {
  findGaps,
  REPORT_FORMATS,
  shortForm,
  writeReport,
} from '@liquid-pipette/workspace/internal-delivery';
import type { Readiness, ReportFormat } from '@liquid-pipette/workspace/internal-delivery';
import { extname } from 'node:path';
import { nameInside } from '../files/nameInside.js';
import { disk } from '../files/disk.js';
import { fileError } from '../files/fileError.js';
import { writeFile } from '../files/writeFile.js';
import { refuseInput } from '../files/writeResult.js';
import { misuse } from '../terminal/failure.js';
import { printLines } from '../terminal/printLines.js';

/** What `--report` names. What is wrong with that is said before any title is fetched. */
export class ReportFile {
  readonly #format: ReportFormat;

  constructor(readonly path: string) {
    const extension = extname(path).slice(1).toLowerCase();
    const format = REPORT_FORMATS.find((one) => one === extension);
    if (!format)
      throw misuse(
        `The name of a report says its format. End "${path}" in .html, .xlsx, .csv or .json.`,
      );
    if (disk.typeOf(path) === 'folder') throw fileError('write', path, { code: 'EISDIR' });
    this.#format = format;
  }

  /** It is asked once the templates have been read, and again at the end, since data may name a partial. */
  refuseInput(): void {
    refuseInput(this.path, '--report');
  }

  /** If it is in that folder, its name there. */
  nameIn(folder: string): string | undefined {
    return nameInside(folder, this.path);
  }

  async write(...report: [Readiness, ReturnType<typeof findGaps>]): Promise<void> {
    this.refuseInput();
    writeFile(this.path, await writeReport(this.#format, ...report));
  }
}

/**
 * Prints the short form, and writes the report.
 * @returns How many titles are ready.
 */
export async function showReadiness(
  readiness: Readiness,
  file: ReportFile | undefined,
): Promise<number> {
  const overview = findGaps(readiness);
  printLines(shortForm(readiness, overview));
  await file?.write(readiness, overview);
  if (file) printLines([`The report is in ${file.path}.`]);
  else if (overview.groups.length) printLines(['For every problem, add --report FILE.']);
  return overview.ready;
}
