// The flags and help that several commands share.
import { ESCAPES, KIND_NAMES } from '@liquid-pipette/workspace/internal';
import { InvalidArgumentError, Option, type Command } from 'commander';

export const OPERATION =
  'a file with a GraphQL query that names the top-level fields and their arguments; Pipette adds the rest';

export const CONFIG = 'the config file (default: the nearest pipette.config.json)';

export const HOSTED = 'show what hosted Connect would print, going by its published limits';

export function templateOptions(command: Command): Command {
  const about = 'the kind of template (default: guessed from its name and text)';
  return engineOptions(command.addOption(new Option('--kind <kind>', about).choices(KIND_NAMES)));
}

/** Those that can hold for templates of different kinds. */
export function engineOptions(command: Command): Command {
  return command
    .option(
      '--input <name=tag>',
      'an input of an NTP template and the tag of its media item, such as file1=Feature (repeatable)',
      collect,
    )
    .option('--config <file>', CONFIG)
    .option(
      '--plugin <file>',
      'run a LiquidJS plugin, for its tags and filters (repeatable)',
      collect,
    )
    .option('--partials <dir>', "where partials and layouts are (default: the template's folder)");
}

export function sourceOptions(command: Command): Command {
  return command
    .option('--catalog <file>', 'take Connect data from a catalog: JSON, YAML, CSV or .xlsx')
    .option(
      '--connect',
      'take the data from Connect itself; set CONNECT_URL, CONNECT_ORGANIZATION, CONNECT_KEY_ID and CONNECT_SECRET in the environment',
    );
}

export function graphqlOptions(command: Command): Command {
  return command
    .option(
      '--graphql [url]',
      'take the data from a GraphQL API; to log in, set GRAPHQL_TOKEN or GRAPHQL_HEADERS (default address: GRAPHQL_URL, or the one in the config)',
    )
    .option('--operation <file>', OPERATION)
    .option('--var <name=value>', 'a variable of the operation (repeatable)', collect)
    .option(
      '--schema <file>',
      "the API's schema, as SDL or introspection JSON (default: ask the API)",
    )
    .addOption(pageSize());
}

export function pageSize(): Option {
  const about = 'how many items of a paged GraphQL list to ask for at once (default: 100)';
  return new Option('--page-size <count>', about).argParser(wholeNumber(1));
}

export function titleOptions(command: Command): Command {
  return command
    .option('--titles <file>', 'a text, CSV or .xlsx file of title ids or House IDs')
    .option('--column <name>', 'the header of the column of ids (default: id)')
    .option('--all', 'every title of the catalog');
}

export function deliveryOptions(command: Command): Command {
  const rows = new Option(
    '--rows <file>',
    'for --graphql: a text, CSV or .xlsx file with the variables of a render in each row',
  );
  const diff = new Option(
    '--diff',
    'show how the files would differ from those in --out, and write none',
  );
  command
    .option('--out <dir>', 'the folder to write the files to; only --dry-run needs none')
    .option('--dry-run', 'fetch, render and validate, but write no delivery')
    .option('--report <file>', 'write what each title lacks, as .html, .xlsx, .csv or .json')
    .addOption(diff.conflicts('resume'))
    .option('--now <date>', "what 'now' is in the templates, such as 2027-01-31T09:30:00Z", moment)
    .option('--resume', 'skip titles whose files were already written from the same templates')
    .option('--hosted', HOSTED)
    .addOption(format('text', 'json'));
  return graphqlOptions(sourceOptions(titleOptions(command))).addOption(rows.conflicts('titles'));
}

export function outputOptions(command: Command): Command {
  const escape = new Option(
    '--escape <format>',
    'the format to escape the data for (default: from the file name)',
  );
  command
    .addOption(escape.choices(ESCAPES))
    .option('--xsd <file>', 'validate XML output against an XML schema')
    .option('--dtd <file>', 'validate XML output against a DTD');
  return strictnessOptions(command);
}

export function strictnessOptions(command: Command): Command {
  return command
    .option(
      '--schema-file <url=file>',
      'the local copy of a URL that an XSD or DTD imports (repeatable)',
      collect,
    )
    .option('--strict', 'make any blank output or unknown filter an error');
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most = Infinity): (given: string) => number {
  return (given) => {
    if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most)
      return Number(given);
    const range = most === Infinity ? `${least} up` : `${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number from ${range}.`);
  };
}

/** A time needs its zone, so that every machine reads the same moment. */
function moment(given: string): Date {
  const [, day] = /^(\d{4}-\d\d-\d\d)(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?$/.exec(given) ?? [];
  const date = new Date(given);
  if (day && date.toJSON() && new Date(day).toJSON().startsWith(day)) return date;
  throw new InvalidArgumentError('Give a date such as 2027-01-31, or 2027-01-31T09:30:00Z.');
}

export function format(...choices: string[]): Option {
  return new Option('--format <format>', 'how to print the result')
    .choices(choices)
    .default('text');
}

export function examples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText(
    'after',
    `\nExamples:\n${lines.map((line) => `  pipette ${line}`).join('\n')}`,
  );
}
