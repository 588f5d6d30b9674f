// The process that writes a delivery's files, while the command renders the next. It outlives a
// command that is killed, and so finishes the package that it has begun.
import { PackageWriter, type SentFile, type WriteFailure } from './PackageWriter.js';

const [folder = ''] = process.argv.slice(2);
const writer = new PackageWriter(folder, process.pid);
const command = process.ppid;

// It ends when the command does, and never in the middle of a package.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

process.on('message', (packages: SentFile[][]) => {
  const failures: (WriteFailure | undefined)[] = [];
  for (const files of packages) {
    if (process.ppid !== command || failures.at(-1)?.isOfDisk) break;
    failures.push(writer.write(files));
  }
  // With a callback, it is no crash if the command is gone.
  process.send?.(failures, () => undefined);
});
