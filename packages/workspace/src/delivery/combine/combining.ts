import { PipetteError } from '@liquid-pipette/core';
import { decidedTexts, documentOfPlan, planTemplate } from '@liquid-pipette/core/internal';
import type { Template } from '../../templates/Template.js';
import { spell, type Delivery, type DeliveryFile } from '../Delivery.js';
import { formatsShown } from '../prepareOutput.js';
import { CsvJoiner } from './CsvJoiner.js';
import type { Joiner, SpellCombineAt } from './Joiner.js';
import { JsonFeedJoiner } from './JsonFeedJoiner.js';
import { JsonJoiner } from './JsonJoiner.js';
import { XmlFeedJoiner } from './XmlFeedJoiner.js';
import { XmlJoiner } from './XmlJoiner.js';

/** @returns What makes a joiner for each name that the file gets. */
export async function joinersFor(
  template: Template,
  { combine, locate }: DeliveryFile,
  delivery: Pick<Delivery, 'name'>,
): Promise<() => Joiner> {
  const isBatch = delivery.name === undefined;
  const spellAt: SpellCombineAt = (name) =>
    isBatch ? `--combine-at ${name}` : `"combine": "${name}"`;
  const misuse = (message: string): PipetteError =>
    PipetteError.environment('usage', message, locate?.('combine'));
  const at = typeof combine === 'string' ? combine : undefined;
  const format = formatsShown(template).find((one) => one !== 'html');
  if (format === 'xml') return () => (at ? new XmlFeedJoiner(at, spellAt) : new XmlJoiner(spellAt));
  if (format === 'json')
    return () => (at ? new JsonFeedJoiner(at, spellAt) : new JsonJoiner(spellAt));

  if (!format) {
    const escape = spell(delivery, 'escape');
    throw misuse(
      `${spell(delivery, 'combine')} makes CSV, TSV, XML or JSON. End the name in .csv, .tsv, .xlsx, .xml or .json, or give the format with ${escape}.`,
    );
  }
  if (at) {
    const instead = isBatch ? '--combine' : '"combine": true';
    throw misuse(`${spellAt(at)} is for XML and JSON. For the rows of a sheet, give ${instead}.`);
  }
  const document = documentOfPlan(await planTemplate(template.file.text, template.options));
  const knowledge = { analysis: document.analysis, texts: decidedTexts(document) };
  return () => new CsvJoiner(knowledge);
}
