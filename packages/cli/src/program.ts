import { Command } from 'commander';
import { filesNamed } from './files/inputs.js';
import {
  collect,
  CONFIG,
  deliveryOptions,
  engineOptions,
  examples,
  format,
  graphqlOptions,
  HOSTED,
  OPERATION,
  outputOptions,
  pageSize,
  sourceOptions,
  strictnessOptions,
  templateOptions,
  titleOptions,
  wholeNumber,
} from './options.js';
import { printable } from './terminal/printable.js';

/** The flags that name a file to read, which no output may replace. */
const INPUT_FLAGS = [
  'catalog',
  'config',
  'data',
  'dtd',
  'operation',
  'plugin',
  'rows',
  'schema',
  'titles',
  'xsd',
];

/** Each command's code is loaded only when it runs. */
export function buildProgram(): Command {
  const program = new Command('pipette')
    .description('Works out which data a Liquid template reads, fetches only that, and renders it.')
    .version(PIPETTE_VERSION)
    .exitOverride()
    .hook('preAction', (_program, command) => noteInputs(command.opts()))
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError('Add --help for usage.');
  examples(program, [
    'paths episode.xml.liquid',
    'render episode.xml.liquid --catalog catalog.yaml --title ep-201',
  ]).addHelpText(
    'after',
    '\nExit codes: 0 success, 1 a problem in a template or its data, 2 any other failure.',
  );

  const paths = program
    .command('paths')
    .description('show what a template reads, and the lines that need it')
    .argument('<paths...>', 'a file, or - for standard input; with --find, files, folders or globs')
    .option('--find <name>', 'list the lines that read an attribute, a tag or a path')
    .addOption(format('text', 'json'))
    .option('--no-follow-partials', 'do not read partials, and warn that what they need is unknown')
    .action(async (files, flags) =>
      flags.find === undefined
        ? (await import('./commands/paths.js')).paths(files, flags)
        : (await import('./commands/find.js')).find(files, flags),
    );
  examples(templateOptions(paths), [
    'paths episode.xml.liquid',
    'paths mail.liquid --format json',
    'paths templates --find Rating',
  ]);

  const render = program
    .command('render')
    .description('fetch what a template reads, and render it')
    .argument('<template>', 'a file, or - for standard input')
    .option('--data <file>', 'take the data from a JSON or YAML file')
    .option('--title <id>', 'the title to render: its id or its House ID')
    .option('--hosted', HOSTED)
    .option('--stats', 'show the number of requests, the bytes sent and received, and the time')
    .option('--expand', "substitute an NTP job's definitions, as Hybrik would")
    .option('-o, --output <file>', 'write to this file, and only if the render succeeds')
    .action(async (file, flags) => (await import('./commands/render.js')).render(file, flags));
  examples(templateOptions(outputOptions(graphqlOptions(sourceOptions(render)))), [
    'render episode.xml.liquid --catalog catalog.yaml --title ep-201 -o episode.xml',
    'render mail.liquid --data order.json',
    'render mail.liquid --graphql https://example.com/graphql --operation order.graphql --var id=7',
  ]);

  const check = program
    .command('check')
    .description('find mistakes in templates, and what hosted Connect will get wrong')
    .argument('<paths...>', 'files, folders, globs, or - for standard input')
    .option('--fix', 'fix what can be fixed safely')
    .option(
      '--unsafe-fixes',
      'with --fix or --diff, also apply the suggestions, which may change the output',
    )
    .option('--diff', 'show what --fix would change, and write nothing')
    .option('--max-warnings <count>', 'fail when there are more warnings than this', wholeNumber(0))
    .option('--schema <file>', 'check paths and types against a JSON Schema or a GraphQL schema')
    .option('--operation <file>', OPERATION)
    .option('--data <file>', 'check paths and types against a sample of the data')
    .option('--catalog <file>', 'also check attribute, locale and tag names against a catalog')
    .addOption(format('text', 'json', 'github', 'sarif'))
    .action(async (files, flags) => (await import('./commands/check.js')).check(files, flags));
  examples(templateOptions(check), [
    'check templates --catalog catalog.yaml',
    'check mail.liquid --schema order.schema.json',
    'check mail.liquid --schema shop.graphql --operation order.graphql',
    "check '**/*.liquid' --fix",
  ]);

  const schema = program
    .command('schema')
    .description('print a JSON Schema of what templates read')
    .argument('<templates...>', 'files, folders, globs, or - for standard input')
    .option('-o, --output <file>', 'write to this file')
    .action(async (files, flags) => (await import('./commands/schema.js')).schema(files, flags));
  examples(templateOptions(schema), ['schema mail.liquid -o mail.schema.json']);

  const sample = program
    .command('sample')
    .description(
      'make sample data for templates; for Connect templates, a catalog with the title "sample"',
    )
    .argument('<templates...>', 'files, folders, globs, or - for standard input')
    .option(
      '-o, --output <file>',
      'write to this file: .json or .yaml, or for a catalog also .csv or .xlsx',
    )
    .option('--for-import', "write the catalog in the form of Connect's import file")
    .action(async (files, flags) => (await import('./commands/sample.js')).sample(files, flags));
  examples(templateOptions(sample), [
    'sample episode.xml.liquid -o catalog.yaml',
    'sample episode.xml.liquid -o titles.xlsx',
    'sample episode.xml.liquid --for-import -o import.csv',
    'sample mail.liquid -o data.json',
  ]);

  const batch = program
    .command('batch')
    .description('render one template for many titles, or for each row of a list')
    .argument('<template>', 'a file, or - for standard input')
    .requiredOption(
      '--name <format>',
      "the name of each file, as a template, such as '{{ entity.houseId }}.xml' or '{{ entity.houseId }}/ADI.XML'",
    )
    .option('--where <condition>', 'take only the titles for which a Liquid condition is true')
    .option(
      '--combine',
      'join titles whose files have the same name into one CSV, .xlsx, XML or JSON file',
    )
    .option(
      '--combine-at <name>',
      'combine a feed: repeat this XML element or JSON key, and keep what is around it once',
    )
    .option('--title <id>', 'the id or House ID of a title (repeatable)', collect)
    .action(async (file, flags) => (await import('./commands/batch.js')).batch(file, flags));
  examples(templateOptions(outputOptions(deliveryOptions(batch))), [
    "batch episode.xml.liquid --connect --titles ids.csv --name '{{ entity.houseId }}.xml' --out delivery",
    'batch avails.csv.liquid --catalog catalog.yaml --all --where entity.houseId --combine --name avails.csv --out delivery',
    "batch invoice.html.liquid --graphql --operation order.graphql --rows orders.csv --name '{{ order.id }}.html' --out invoices",
  ]);

  const deliver = program
    .command('deliver')
    .description('make all the files of a delivery that the config describes')
    .argument('<name>', 'its name under "deliveries" in the config')
    .option('--title <id...>', 'the ids or House IDs of some titles')
    .action(async (name, flags) => (await import('./commands/deliver.js')).deliver(name, flags));
  examples(engineOptions(strictnessOptions(deliveryOptions(deliver))), [
    'deliver cable --all --out delivery',
    'deliver cable --connect --title NL-201 NL-202 --out delivery',
    'deliver cable --all --dry-run --report readiness.html',
    'deliver cable --all --out expected --diff',
  ]);

  const query = program
    .command('query')
    .description('print the GraphQL query that fetches what a template reads')
    .argument('<template>', 'a file, or - for standard input')
    .option(
      '--schema <file>',
      "any API's schema, as SDL or introspection JSON (default: Connect's)",
    )
    .option('--operation <file>', OPERATION)
    .addOption(pageSize())
    .action(async (file, flags) => (await import('./commands/query.js')).query(file, flags));
  examples(templateOptions(query), [
    'query episode.xml.liquid',
    'query mail.liquid --schema shop.graphql --operation order.graphql',
  ]);

  const snapshot = program
    .command('snapshot')
    .description('save the data that templates read as a catalog, to work offline')
    .argument('<templates...>', 'files, folders or globs')
    .option('--title <id>', 'the id or House ID of a title to save (repeatable)', collect)
    .option(
      '--reads <liquid>',
      "also save what this Liquid reads, such as a batch's name format (repeatable)",
      collect,
    )
    .option('-o, --output <file>', 'write to this file')
    .action(async (files, flags) =>
      (await import('./commands/snapshot.js')).snapshot(files, flags),
    );
  examples(templateOptions(titleOptions(sourceOptions(snapshot))), [
    'snapshot templates --connect --title ep-201 -o catalog.json',
  ]);

  const init = program
    .command('init')
    .description("write a starting config, from a folder's templates")
    .argument('[folder]', 'where the templates are', '.')
    .action(async (folder) => (await import('./commands/init.js')).init(folder));
  examples(init, ['init', 'init theme']);

  const playground = program
    .command('playground')
    .description("edit, check and preview a folder's templates in a browser")
    .argument('[path]', 'a folder, or a template to open (default: the working folder)')
    .option(
      '--port <number>',
      'the port to listen on, or 0 for any free one (default: 7473, if it is free)',
      wholeNumber(0, 65535),
    )
    .option('--no-open', 'only print the address, and start no browser')
    .option(
      '--catalog <file>',
      'preview Connect templates with this catalog (default: one in the folder)',
    )
    .option('--config <file>', CONFIG)
    .option('--examples', 'open the built-in examples and no folder, unless a path is given')
    .action(async (path, flags) =>
      (await import('./commands/playground.js')).playground(path, flags),
    );
  examples(playground, [
    'playground',
    'playground templates --catalog titles.xlsx',
    'playground episode.xml.liquid --port 8080 --no-open',
  ]);

  const lsp = program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk on standard input and output, which is also the default')
    .option('--clientProcessId <id>', 'stop when the process with this id ends')
    .action(async () => (await import('./commands/lsp.js')).lsp());
  examples(lsp, ['lsp', 'lsp --stdio']);

  const doctor = program
    .command('doctor')
    .description(
      'test the Connect credentials, and that the server has the fields that Pipette expects',
    )
    .option('--config <file>', CONFIG)
    .action(async (flags) => (await import('./commands/doctor.js')).doctor(flags));
  examples(doctor, ['doctor']);
  return program;
}

function noteInputs(flags: Record<string, string | string[] | undefined>): void {
  const copies = [flags.schemaFile ?? []].flat().map((pair) => pair.replace(/^.*=/s, ''));
  const paths = INPUT_FLAGS.flatMap((flag) => flags[flag] ?? []).concat(copies);
  for (const path of paths) if (path !== '-') filesNamed.add(path);
}
