import {readFileSync} from 'node:fs';

import {convert, SvgnormError} from './index.js';

/** @type {typeof import('../types/vite.js').svgnorm} */
export function svgnorm(options) {
  /** @type {(build: {warn(text: string): void}, name: string, source: string | Uint8Array) => string | Uint8Array} */
  function converted(build, name, source) {
    try {
      const {data, warnings} = convert(source, options);
      for (const {line, column, message} of warnings) build.warn(`${name}${line ? `:${line}:${column}` : ''}: ${message}`);
      return data;
    } catch (error) {
      throw error instanceof SvgnormError ? new Error(`${name}:${error.line ? '' : ' '}${error.message}`) : error;
    }
  }
  return {
    name: 'svgnorm',
    enforce: 'pre',
    // An asset that is inlined as a data URL would pass by unseen.
    config({build: {assetsInlineLimit: limit = 4096} = {}}) {
      return {build: {assetsInlineLimit: (file, content) => (/\.svg$/i.test(file) ? false
        : typeof limit === 'function' ? limit(file, content) : content.length < Number(limit) && undefined)}};
    },
    load(id) {
      const [, file] = /^([^\0?]*\.svg)\?(?:.*&)?raw(?:&|$)/i.exec(id) ?? [];
      if (!file) return null;
      this.addWatchFile(file);
      return `export default ${JSON.stringify(converted(this, file, readFileSync(file, 'utf8')))};`;
    },
    generateBundle(_output, bundle) {
      for (const asset of Object.values(bundle)) {
        if (asset.type !== 'asset' || !/\.svg$/i.test(asset.fileName)) continue;
        asset.source = converted(this, asset.originalFileNames[0] ?? asset.fileName, asset.source);
      }
    },
  };
}
