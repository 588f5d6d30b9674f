import { SourceText } from '@liquid-pipette/core';
import { deliverToFolder, type DeliveryFlags } from '../delivery/deliverToFolder.js';
import { textsRead } from '../files/readText.js';
import { readPiped } from '../settings/loadTemplate.js';
import { misuse } from '../terminal/failure.js';

interface BatchFlags extends DeliveryFlags {
  name: string;
  where?: string;
  combine?: boolean;
  combineAt?: string;
}

/** A delivery of one file, which the flags describe. */
export async function batch(path: string, flags: BatchFlags): Promise<void> {
  const { xsd, dtd, where, combineAt } = flags;
  if (combineAt === '') throw misuse('--combine-at takes the name of an element or a key.');
  const combine = combineAt ?? flags.combine;
  if (combine && flags.resume)
    throw misuse(
      '--resume does not go with --combine, which writes its files whole or not at all.',
    );
  const template = path === '-' ? await readPiped(flags) : path;
  const files = [{ template, name: snippetOf('--name', flags.name), xsd, dtd, combine }];
  const condition = where === undefined ? undefined : snippetOf('--where', where);
  await deliverToFolder({ where: condition, files }, flags);
}

/** The flag stands for a file, so that a message can show its text. */
function snippetOf(flag: string, text: string): SourceText {
  textsRead.set(flag, text);
  return new SourceText(text, flag);
}
