import { withLineFeeds } from '@liquid-pipette/formats/internal';
import type { Work } from '../state/Work.js';
import catalog from './catalog.yaml';
import csv from './csv.liquid';
import liquid from './liquid.liquid';
import liquidData from './liquid.yaml';
import metadata from './metadata.liquid';
import name from './name.liquid';
import ntp from './ntp.liquid';
import quickflo from './quickflo.liquid';
import quickfloData from './quickflo.yaml';

export interface Example {
  name: string;
  about: string;
  work: Work;
  /** Is shown until the template is fixed or replaced. */
  hint?: string;
}

/** A checkout on Windows may have other line breaks. */
function withData(text: string, content: string, fileName = 'example.yaml'): Work {
  const data = { name: fileName, content: withLineFeeds(content), isExample: true };
  return { text: withLineFeeds(text), data };
}

function withCatalog(text: string): Work {
  return { ...withData(text, catalog, 'example-catalog.yaml'), title: 'ep-201' };
}

export const OPENING_EXAMPLE: Example = {
  name: 'Metadata in XML',
  about: 'Two titles that hosted Connect leaves blank',
  work: withCatalog(metadata),
  hint: 'This example looks right, but hosted Connect would leave both titles blank. Press Fix, under the template, and watch them appear.',
};

export const EXAMPLES: readonly Example[] = [
  OPENING_EXAMPLE,
  { name: 'Metadata in CSV', about: 'One row for an episode', work: withCatalog(csv) },
  { name: 'Name format', about: 'The file name of a deliverable', work: withCatalog(name) },
  { name: 'NTP job', about: 'A Hybrik transcode of a master', work: withCatalog(ntp) },
  {
    name: 'QuickFlo step',
    about: 'A request built from an earlier step',
    work: withData(quickflo, quickfloData),
  },
  { name: 'Plain Liquid', about: 'An email about an order', work: withData(liquid, liquidData) },
];
