import {readFileSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';

import {convert, SvgnormError} from './index.js';
import {lineFor, optionsForAssets, refuseIfStrict} from './plugin.js';

/**
 * @import {Plugin} from 'vite'
 * @import {PluginOptions} from '../types/index.js'
 * @typedef {{warn(text: string): void}} Build
 */

const SVG_NAME = /\.svgz?$/i;

/** @type {(path: string) => boolean} */
function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file and the query of a module that is an SVG file. @type {(id: string) => {file?: string, query: URLSearchParams}} */
function parseId(id) {
  const [, file, query] = /^([^\0?]*\.svgz?)(\?[^#]*)?(?:#.*)?$/i.exec(id) ?? [];
  return {file, query: new URLSearchParams(query)};
}

/** Compressed bytes stay compressed. @type {(build: Build, name: string, source: string | Uint8Array, options?: PluginOptions) => string | Uint8Array} */
function converted(build, name, source, options) {
  try {
    const {data, changed, warnings} = convert(source, optionsForAssets(options));
    refuseIfStrict(name, warnings, options);
    for (const warning of warnings) build.warn(lineFor(name, warning));
    if (!changed) return source;
    const isGzip = typeof source !== 'string' && source[0] === 0x1f && source[1] === 0x8b;
    return isGzip ? gzipSync(data) : data;
  } catch (error) {
    throw error instanceof SvgnormError ? new Error(`${name}:${error.line ? '' : ' '}${error.message}`) : error;
  }
}

/** The hooks for one bundle: the page's, or a worker's. @type {(options?: PluginOptions) => Plugin} */
function bundlePlugin(options) {
  optionsForAssets(options); // so that a mistake stops the build before any asset
  let publicFolder = '';
  let isLibrary = false;
  return {
    name: 'svgnorm',
    enforce: 'pre',
    configResolved({publicDir, command, build}) {
      publicFolder = publicDir;
      isLibrary = command === 'build' && Boolean(build.lib);
    },
    load(id) {
      const {file, query} = parseId(id);
      if (!file || !query.has('raw') || /z$/i.test(file)) return null;
      // Vite looks in the public folder first. What is in neither place is another plugin's module.
      const path = [...(publicFolder && file.startsWith('/') ? [join(publicFolder, file)] : []), file].find(isFile);
      if (!path) return null;
      this.addWatchFile(path);
      return `export default ${JSON.stringify(converted(this, path, readFileSync(path, 'utf8'), options))};`;
    },
    // A library's assets become data URLs, whatever the limit.
    transform(code, id) {
      if (!isLibrary) return null;
      const {file, query} = parseId(id);
      const inlined = /^export default "data:image\/svg\+xml[^"#]*(#[^"]*)?";?$/.exec(code);
      if (!file || !inlined || query.has('inline') || !isFile(file)) return null;
      const source = readFileSync(file);
      const result = converted(this, file, source, options);
      if (result === source) return null;
      const url = `data:image/svg+xml;base64,${Buffer.from(result).toString('base64')}${inlined[1] ?? ''}`;
      return {code: `export default "${url}";`, map: {mappings: ''}};
    },
    generateBundle(_output, bundle) {
      for (const asset of Object.values(bundle)) {
        // `assetFileNames` may have given the file another ending.
        if (asset.type !== 'asset' || ![asset.fileName, ...asset.names].some(name => SVG_NAME.test(name))) continue;
        asset.source = converted(this, asset.originalFileNames[0] ?? asset.fileName, asset.source, options);
      }
    },
  };
}

/** @type {typeof import('../types/vite.js').svgnorm} */
export const svgnorm = options => ({
  ...bundlePlugin(options),
  config: ({build: {assetsInlineLimit: limit = 4096} = {}}) => ({
    build: {
      // An asset that is inlined as a data URL would pass by unseen.
      assetsInlineLimit(file, content) {
        if (SVG_NAME.test(file)) return false;
        return typeof limit === 'function' ? limit(file, content) : content.length < Number(limit) && undefined;
      },
    },
    worker: {plugins: () => [bundlePlugin(options)]},
  }),
});
