import { Command, InvalidArgumentError, Option } from 'commander';

import { KIND_NAMES } from './settings/kinds.js';
import { printable } from './terminal/printable.js';

/** Set by the build. */
declare const PIPETTE_VERSION: string;

/** Each command's code is loaded only when it runs. */
export function buildProgram(): Command {
  const program = new Command('pipette')
    .description('Works out which data a Liquid template reads, fetches only that, and renders it.')
    .version(PIPETTE_VERSION)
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
    .option('--hosted', 'preview what hosted Connect would print, by its published limits')
    .option('--stats', 'show requests, bytes and time')
    .option('--expand', "substitute an NTP job's definitions, as Hybrik would")
    .option('-o, --output <file>', 'write here, and only if the render succeeds')
    .action(async (file, flags) => (await import('./commands/render.js')).render(file, flags));
  examples(templateOptions(outputOptions(sourceOptions(render))), [
    'render episode.xml.liquid --catalog catalog.yaml --title ep-201 -o episode.xml',
    'render mail.liquid --data order.json',
  ]);

  const check = program
    .command('check')
    .description('find faults in templates, and what hosted Connect will get wrong')
    .argument('<paths...>', 'files, folders, globs, or - for standard input')
    .option('--fix', 'mend what can be mended safely')
    .option('--diff', 'show what --fix would change, and write nothing')
    .option('--max-warnings <count>', 'fail when there are more warnings', wholeNumber(0))
    .option('--catalog <file>', 'also check attribute, locale and tag names against a catalog')
    .addOption(format('text', 'json', 'github', 'sarif'))
    .action(async (files, flags) => (await import('./commands/check.js')).check(files, flags));
  examples(templateOptions(check), [
    'check templates --catalog catalog.yaml',
    "check '**/*.liquid' --fix",
  ]);

  const batch = program
    .command('batch')
    .description('render one template for many titles')
    .argument('<template>', 'a file, or - for standard input')
    .requiredOption('--name <format>', "a name format, such as '{{ entity.houseId }}.xml'")
    .requiredOption('--out <dir>', 'the folder for the files')
    .option('--resume', 'skip titles whose file is already there')
    .addOption(format('text', 'json'))
    .action(async (file, flags) => (await import('./commands/batch.js')).batch(file, flags));
  examples(templateOptions(outputOptions(titleOptions(sourceOptions(batch)))), [
    "batch episode.xml.liquid --connect --titles ids.csv --name '{{ entity.houseId }}.xml' --out delivery",
  ]);

  const query = program
    .command('query')
    .description('print the GraphQL that a template needs')
    .argument('<template>', 'a file, or - for standard input')
    .action(async (file, flags) => (await import('./commands/query.js')).query(file, flags));
  examples(templateOptions(query), ['query episode.xml.liquid']);

  const snapshot = program
    .command('snapshot')
    .description('save what some templates need of some titles, as a catalog')
    .argument('<templates...>', 'files, folders or globs')
    .option('--title <id>', 'a title (repeatable)', collect)
    .option('-o, --output <file>', 'write here')
    .action(async (files, flags) =>
      (await import('./commands/snapshot.js')).snapshot(files, flags),
    );
  examples(templateOptions(titleOptions(sourceOptions(snapshot))), [
    'snapshot templates --connect --title ep-201 -o catalog.json',
  ]);

  const doctor = program
    .command('doctor')
    .description('test the Connect credentials and the schema map')
    .option('--config <file>', 'default: the nearest pipette.config.json')
    .action(async (flags) => (await import('./commands/doctor.js')).doctor(flags));
  examples(doctor, ['doctor']);
  return program;
}

function templateOptions(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'inferred when absent').choices(KIND_NAMES))
    .option('--input <name=tag>', 'declare an input of an NTP template (repeatable)', collect)
    .option('--config <file>', 'default: the nearest pipette.config.json')
    .option('--partials <dir>', "where partials and layouts are (default: the template's folder)");
}

function sourceOptions(command: Command): Command {
  return command
    .option('--catalog <file>', 'take Connect data from a JSON or YAML catalog')
    .option(
      '--connect',
      'take it from the API at CONNECT_URL, with CONNECT_ORGANIZATION, CONNECT_KEY_ID and CONNECT_SECRET',
    );
}

function titleOptions(command: Command): Command {
  return command
    .option('--titles <file>', 'a text or CSV file of title ids')
    .option('--column <name>', 'the header of the column of ids (default: id)')
    .option('--all', 'every title of the catalog');
}

function outputOptions(command: Command): Command {
  const escape = new Option('--escape <format>', 'how to escape data (default: by file name)');
  return command
    .addOption(escape.choices(['xml', 'json', 'none']))
    .option('--xsd <file>', 'validate XML output against a schema')
    .option('--strict', 'make any blank output an error');
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function wholeNumber(least: number): (given: string) => number {
  return (given) => {
    if (/^\d+$/.test(given) && Number(given) >= least) return Number(given);
    throw new InvalidArgumentError(`Give a whole number from ${least}.`);
  };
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
