import { Liquid } from 'liquidjs';
import { analyzeSync, project } from '../src/index.js';

/** Renders with stock LiquidJS, with the data as both scope and globals. */
function attempt(liquid, template, data) {
  const root = { ...data };
  try {
    return { output: JSON.stringify(liquid.parseAndRenderSync(template, root, { globals: root })) };
  } catch (error) {
    return { error: error.message };
  }
}

/** Compares a render from all the data with one from the projected data. */
export function judge({ template, data, partials = {}, options = {}, configure = (_) => _ }) {
  const liquid = new Liquid({ templates: partials, ...options });
  configure(liquid);
  const full = attempt(liquid, template, data);
  if (full.error !== undefined) return { renders: false, sound: true, full };

  const analysis = analyzeSync(template, { liquid });
  const projected = project(data, JSON.parse(JSON.stringify(analysis.selection)));
  const part = attempt(liquid, template, projected);
  return { renders: true, sound: part.output === full.output, full, part, projected, analysis };
}
