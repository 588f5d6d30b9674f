import type { Template } from '@liquid-pipette/workspace';

let phones: unknown;

/** A filter cannot wait for a download, so the library comes first if a template may use it. */
export async function loadPhonesFor({ options, file }: Template): Promise<void> {
  if (options.kind.name === 'quickflo' && /phone|e164/i.test(file.text))
    phones ??= await import('libphonenumber-js');
}

/** The build gives this to the QuickFlo dialect. */
export function loadedPhones(): unknown {
  return phones;
}
