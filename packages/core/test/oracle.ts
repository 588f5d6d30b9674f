import { Liquid } from 'liquidjs';
import { analyzeSync, project } from '../src/index.js';

/** Renders with stock LiquidJS: in the ordinary way, and with the data as globals too. */
function attempt(liquid, template, data, asGlobals) {
  const root = { ...data };
  try {
    const output = liquid.parseAndRenderSync(template, root, asGlobals ? { globals: root } : {});
    return { output: JSON.stringify(output) };
  } catch (error) {
    return { error: error.message };
  }
}

/** Compares a render from all the data with one from the projected data. */
export function judge({ template, data, partials = {}, options = {}, configure = (_) => _ }) {
  const liquid = new Liquid({ templates: partials, ...options });
  configure(liquid);
  const full = attempt(liquid, template, data, true);
  if (full.error !== undefined) return { renders: false, sound: true, full };

  const analysis = analyzeSync(template, { liquid });
  const projected = project(data, JSON.parse(JSON.stringify(analysis.selection)));
  const part = attempt(liquid, template, projected, true);
  const [ordinary, ordinaryPart] = [data, projected].map((root) =>
    attempt(liquid, template, root, false),
  );
  const sound =
    part.output === full.output &&
    (ordinary.error !== undefined || ordinaryPart.output === ordinary.output);
  return { renders: true, sound, full, part, projected, analysis };
}
