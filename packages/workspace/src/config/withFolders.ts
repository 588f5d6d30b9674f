import type { ShapeFiles } from '../files/ShapeFiles.js';
import type { Config } from './configSchema.js';
import type { LiquidSettings } from './liquidSchema.js';

type Move = (path: string) => string;
type Deliveries = NonNullable<Config['deliveries']>;
type Shared = Pick<Config, 'schema' | 'data' | 'graphql' | 'catalog' | 'liquid'>;

/** The config, with each file and folder that it names put through `move`. */
export function withFolders(config: Config, move: Move): Config {
  const schemaFiles = Object.entries(config.schemaFiles ?? {}).map(
    ([url, file]) => [url, move(file)] as const,
  );
  return {
    ...config,
    ...moveShared(config, move),
    schemaFiles: Object.fromEntries(schemaFiles),
    templates: config.templates?.map((entry) => ({
      ...entry,
      ...(entry.partials !== undefined && { partials: [entry.partials].flat().map(move) }),
      ...moveShared(entry, move),
    })),
    ...(config.deliveries && { deliveries: moveDeliveries(config.deliveries, move) }),
  };
}

function moveDeliveries(deliveries: Deliveries, move: Move): Deliveries {
  const moved = Object.entries(deliveries).map(([name, delivery]) => {
    const files = delivery.files.map((file) => ({
      ...file,
      template: move(file.template),
      nameTemplate: file.nameTemplate && move(file.nameTemplate),
      xsd: file.xsd && move(file.xsd),
      dtd: file.dtd && move(file.dtd),
    }));
    return [name, { ...delivery, files }] as const;
  });
  return Object.fromEntries(moved);
}

/** The settings that both the config and each of its entries may have. */
function moveShared(settings: Shared, move: Move): Shared {
  const { graphql, catalog, liquid } = settings;
  return {
    ...moveShapeFiles(settings, move),
    ...(graphql?.operation && { graphql: { ...graphql, operation: move(graphql.operation) } }),
    ...(catalog !== undefined && { catalog: move(catalog) }),
    liquid: moveLiquid(liquid, move),
  };
}

/** An entry that names either file takes the place of an earlier one that names the other. */
function moveShapeFiles({ schema, data }: ShapeFiles, move: Move): ShapeFiles {
  if (schema === undefined && data === undefined) return {};
  return { schema: schema?.replace(/^[^#]+/, move), data: data && move(data) };
}

function moveLiquid(liquid: LiquidSettings | undefined, move: Move): LiquidSettings {
  return { ...liquid, options: moveFolders(liquid?.options, move) };
}

export function moveFolders(
  given: LiquidSettings['options'],
  move: Move,
): LiquidSettings['options'] {
  const options = { ...given };
  for (const key of ['root', 'partials', 'layouts'] as const) {
    const folders = options[key];
    if (folders !== undefined) options[key] = [folders].flat().map(move);
  }
  return options;
}
