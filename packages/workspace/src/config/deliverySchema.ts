import * as z from 'zod';
import { optionalText } from './optionalText.js';

const file = z
  .strictObject({
    template: z.string().min(1).describe('The template, from the folder of this file.'),
    name: optionalText(
      'The name of the file, as a template. A slash in its own text makes a folder.',
    ),
    nameTemplate: optionalText('The path of a name format, in place of "name".'),
    xsd: optionalText('An XML schema to validate the file against.'),
    dtd: optionalText('A DTD to validate the file against.'),
    where: optionalText('A Liquid condition. Only the titles for which it is true get this file.'),
    combine: z
      .union([z.boolean(), z.string().min(1)], {
        error: 'expected true, or the name of the element or key that repeats',
      })
      .optional()
      .describe(
        'Puts all titles in one file. For a feed, the name of the element or key that repeats.',
      ),
  })
  .refine(({ name, nameTemplate }) => name ?? nameTemplate, {
    error: 'the file has no name. Give it "name" or "nameTemplate"',
  })
  .refine(({ name, nameTemplate }) => !name || !nameTemplate, {
    path: ['nameTemplate'],
    error: 'the file has "name" too. Keep one of the two',
  });

export const deliverySchema = z.strictObject({
  where: optionalText('A Liquid condition. Only the titles for which it is true are delivered.'),
  folder: optionalText(
    "The folder of each title's files, as a template. Combined files are not in it.",
  ),
  strict: z.boolean().optional().describe('Whether any blank output fails its title.'),
  files: z.array(file).min(1, 'it has no files. List at least one'),
});
