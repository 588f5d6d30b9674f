interface Additions {
  /** The arguments for each template, name or condition that read more. */
  readers: readonly (readonly string[])[];
  title: string | undefined;
  /** The snapshot's own. */
  file: string | undefined;
}

const UNKNOWN = ['--connect', '--title', 'ID'];

/** The command that took a snapshot, with what it lacked. */
export function retakeCommand(taken: readonly string[] = UNKNOWN, lacked: Additions): string {
  const { readers, title, file = 'FILE' } = lacked;
  const isNew = (reader: readonly string[]): boolean => !reader.every((one) => taken.includes(one));
  const added = [...new Map(readers.filter(isNew).map((one) => [one.join(), one])).values()];
  const words = [...added.flat(), ...taken, ...(title === undefined ? [] : ['--title', title])];
  return ['pipette', 'snapshot', ...words, '-o', file].map(quoted).join(' ');
}

/** It will be pasted into a shell, and a snapshot may come from anyone. */
function quoted(word: string): string {
  return /^[\p{L}\p{N}_./:=@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
