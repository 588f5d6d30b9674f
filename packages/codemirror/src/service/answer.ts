import {
  checkAsync,
  complete,
  findLocal,
  formatOfName,
  hover,
  rename,
} from '@liquid-pipette/core/internal-editor';
import { syntaxOf } from '@liquid-pipette/core/internal-syntax';
import { Liquid } from 'liquidjs';
import type { TemplateOptions } from './options.js';
import type { Ask, CheckingService, Format } from './Service.js';

let plainEngine: Liquid | undefined;

/** Works out the answers on this thread. */
export function answerWith({ data, ...given }: TemplateOptions): Ask {
  // In a browser, LiquidJS's default would ask the page's server for each partial that is typed.
  const options = {
    ...given,
    liquid: given.liquid ?? (plainEngine ??= new Liquid({ templates: {} })),
  };
  const input = data && { data };
  const service: CheckingService = {
    check: async (text) => ({
      findings: await checkAsync(text, options),
      file: options.file,
      language: { format: formatOf(options), syntax: syntaxOf(options) },
    }),
    complete: (template, offset, whileTyping) =>
      complete({ ...options, template }, offset, input, { whileTyping }),
    async hover(template, offset) {
      const found = await hover({ ...options, template }, offset, input);
      return found && { ...found, isSample: true };
    },
    findLocal: (template, offset) => findLocal({ ...options, template }, offset),
    rename: (template, offset, name) => rename({ ...options, template }, offset, name),
  };
  return (name, args) => Reflect.apply(service[name], undefined, args);
}

function formatOf({ escape, file, kind }: TemplateOptions): Format {
  const formats = [escape, formatOfName(file), kind?.format];
  return formats.find((one): one is Exclude<Format, 'text'> => !!one && one !== 'none') ?? 'text';
}
