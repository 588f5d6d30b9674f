import { Command, Option } from 'commander';
import { createRequire } from 'node:module';
import { KIND_NAMES } from './settings/kinds.js';
import { printable } from './terminal/printable.js';

/** Each command's code is loaded only when it runs. */
export function buildProgram(): Command {
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('pipette')
    .description('Works out which data a Liquid template reads, fetches only that, and renders it.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Add --help for usage.');
  examples(program, [
    'paths episode.xml.liquid',
    'render episode.xml.liquid --catalog catalog.yaml --title ep-201',
  ]).addHelpText(
    'after',
    '\nExit codes: 0 success, 1 a fault in a template or its data, 2 misuse or a failed environment.',
  );

  const paths = program
    .command('paths')
    .description('show what a template reads, and the lines that need it')
    .argument('<template>', 'a file, or - for standard input')
    .addOption(format('text', 'json'))
    .option('--no-follow-partials', 'do not read partials: each is a gap')
    .action(async (file, flags) => (await import('./commands/paths.js')).paths(file, flags));
  examples(templateOptions(paths), ['paths episode.xml.liquid', 'paths mail.liquid --format json']);

  const render = program
    .command('render')
    .description('fetch what a template reads, and render it')
    .argument('<template>', 'a file, or - for standard input')
    .option('--data <file>', 'take the data from a JSON or YAML file')
    .option('--title <id>', 'the title that "entity" is')
    .option('-o, --output <file>', 'write here, and only if the render succeeds')
    .action(async (file, flags) => (await import('./commands/render.js')).render(file, flags));
  examples(templateOptions(outputOptions(sourceOptions(render))), [
    'render episode.xml.liquid --catalog catalog.yaml --title ep-201 -o episode.xml',
    'render mail.liquid --data order.json',
  ]);
  return program;
}

function templateOptions(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'inferred when absent').choices(KIND_NAMES))
    .option('--partials <dir>', "where partials and layouts are (default: the template's folder)");
}

function sourceOptions(command: Command): Command {
  return command.option('--catalog <file>', 'take Connect data from a JSON or YAML catalog');
}

function outputOptions(command: Command): Command {
  const escape = new Option('--escape <format>', 'how to escape data (default: by file name)');
  return command
    .addOption(escape.choices(['xml', 'json', 'none']))
    .option('--strict', 'make any blank output an error');
}

function format(...choices: string[]): Option {
  return new Option('--format <format>', 'how to print the result')
    .choices(choices)
    .default('text');
}

function examples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${lines.map((line) => `  pipette ${line}`).join('\n')}`,
  );
}
