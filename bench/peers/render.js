// The least that renders a template with LiquidJS.
import { Liquid } from 'liquidjs';
import { readFileSync } from 'node:fs';

const [template, data] = process.argv.slice(2).map((file) => readFileSync(file, 'utf8'));
process.stdout.write(new Liquid().parseAndRenderSync(template, JSON.parse(data)));
