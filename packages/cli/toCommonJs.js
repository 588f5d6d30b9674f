import { build } from 'rolldown';

const MODULE = 'chunk.mjs';

/**
 * Turns one ES module into CommonJS. esbuild would put each export behind two getters, which V8
 * does not inline, and that makes a batch a tenth slower.
 */
export async function toCommonJs(text) {
  // It has a top-level await, so `require` cannot load it.
  const code = text.replace('import("libxml2-wasm")', 'importModule("libxml2-wasm")');
  const { output } = await build({
    input: MODULE,
    plugins: [{ name: 'text', resolveId: (id) => id === MODULE && id, load: () => code }],
    makeAbsoluteExternalsRelative: false,
    platform: 'node',
    treeshake: false,
    write: false,
    output: {
      format: 'cjs',
      exports: 'named',
      strict: true,
      // A lazy import then takes the faster `require` too.
      dynamicImportInCjs: false,
      // Names stay, for the sake of stack traces.
      minify: { compress: false, mangle: false },
      // A dependency with a top-level await needs a real import, and this footer is left as it is.
      postFooter: 'function importModule(name) { return import(name); }',
    },
  });
  return output[0].code;
}
