// Bare LiquidJS, rendering and writing data that is already resolved.
import { Liquid } from 'liquidjs';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [templateFile, dataFile, nameFormat, folder] = process.argv.slice(2);
const liquid = new Liquid({ timezoneOffset: 0 });
const template = liquid.parse(readFileSync(templateFile, 'utf8'));
const name = liquid.parse(nameFormat);
mkdirSync(folder);
for (const data of JSON.parse(readFileSync(dataFile, 'utf8'))) {
  writeFileSync(join(folder, liquid.renderSync(name, data)), liquid.renderSync(template, data));
}
