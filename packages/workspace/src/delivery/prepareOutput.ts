import type { Diagnostic, Printed } from '@liquid-pipette/core';
import { delimiterOf, formatOfName } from '@liquid-pipette/core/internal';
import { encodeOutput, loadCsvToWorkbook } from '@liquid-pipette/formats/internal';
import { withOptions, type Template } from '../templates/Template.js';

/** A template, as it is to be rendered for files of some name. */
export interface PreparedOutput {
  template: Template;
  /** Its renders then need their trace. */
  isWorkbook: boolean;
  encode(output: string, trace: Printed | undefined): Uint8Array | string;
  /** For a file whose name promises a workbook that it is not. */
  warningsOn(name: string): Diagnostic[];
}

/** In a name format, only the end of a text or of a block may follow. */
const XLSX_AT_END = /\.xlsx(?:['"]\s*-?\}\})?(?:\s|\{%-?\s*end\w+\s*-?%\})*$/i;
const OTHER_EXTENSION = /\.(?:csv|tsv|txt)(?![\w.])/i;
const WORKBOOK_NAME = /\.(?:xlsx|xlsm|xlsb|ods)$/i;

/** What a template's settings, names and text show of its format, strongest first. */
export function formatsShown({ file, options }: Template): string[] {
  const { escape, outputFile, kind } = options;
  const declared = /<\?xml\s/.test(file.text) ? 'xml' : undefined;
  const shown = [escape, formatOfName(file.name), formatOfName(outputFile), kind.format, declared];
  return shown.flatMap((format) => (format && format !== 'none' ? format : []));
}

/** CSV or TSV becomes a workbook if the template's `outputFile` ends in .xlsx. */
export async function prepareOutput(template: Template): Promise<PreparedOutput> {
  const { outputFile = '' } = template.options;
  const [format = 'csv'] = formatsShown(template);
  const namesWorkbook = XLSX_AT_END.test(outputFile) && !OTHER_EXTENSION.test(outputFile);
  if (!namesWorkbook || (format !== 'csv' && format !== 'tsv'))
    return { template, isWorkbook: false, encode: encodeOutput, warningsOn: warnOfWorkbookName };

  const toWorkbook = await loadCsvToWorkbook();
  return {
    // A cell of text never runs, so an apostrophe before a formula would only spoil it.
    template: withOptions(template, { outputFile: `sheet.${format}`, escapeFormulas: false }),
    isWorkbook: true,
    encode: (output, trace) => toWorkbook(output, format === 'tsv' ? '\t' : delimiterOf(trace)),
    warningsOn: () => [],
  };
}

function warnOfWorkbookName(name: string): Diagnostic[] {
  if (!WORKBOOK_NAME.test(name)) return [];
  const message = `"${name}" is named as a workbook, but holds text. A workbook needs a CSV or TSV template, and a name format whose own text ends in .xlsx.`;
  return [{ rule: 'workbook', severity: 'warning', message }];
}
