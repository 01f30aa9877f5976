import {SEARCHES_SYSTEM} from './api.js';

/** @import {Message, Options, PluginOptions} from '../types/index.js' */

/** What a plugin hands to `convert`. @type {(options?: PluginOptions) => Options} */
export function optionsForAssets(options = {}) {
  const format = options.format ?? (options.for === 'android' ? 'android' : 'svg');
  if (format !== 'svg') {
    throw new TypeError(`svgnorm: a plugin's result stays an SVG file, so it cannot take the format ${format}; use convert() for that`);
  }
  if (options.splitBy) throw new TypeError("svgnorm: a plugin's result stays one file, so it cannot take splitBy; use convert() for that");
  return {...options, strict: undefined, [SEARCHES_SYSTEM]: true};
}

/** @type {(name: string, warning: Message) => string} */
export const lineFor = (name, {line, column, message, code}) => `${name}${line ? `:${line}:${column}` : ''}: ${message} [${code}]`;

/** @type {(name: string, warnings: Message[], options?: PluginOptions) => void} */
export function refuseIfStrict(name, warnings, options) {
  if (options?.strict && warnings.length > 0) {
    throw new Error(`${warnings.map(warning => lineFor(name, warning)).join('\n')}\nA warning is an error under \`strict\`, unless \`allow\` has its code.`);
  }
}
