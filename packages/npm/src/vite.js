import {createHash, randomUUID} from 'node:crypto';
import {existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync} from 'node:fs';
import {dirname, join, resolve} from 'node:path';
import {gzipSync} from 'node:zlib';

import {convert, convertSource, SvgnormError} from './index.js';
import {lineFor, optionsForAssets, refuseIfStrict} from './plugin.js';

/**
 * @import {Plugin, ResolvedConfig, ResolvedBuildOptions} from 'vite'
 * @import {Message} from '../types/index.js'
 * @typedef {{warn(text: string): void, addWatchFile(path: string): void, environment?: {plugins: readonly Plugin[]}}} Build
 * @typedef {string | Uint8Array} Source
 * @typedef {string | {code?: string} | null | undefined} Answer of a `load` or `transform` hook
 * @typedef {{id: string, input?: string, call(id: string, build?: Build): Promise<Answer>}} Hook
 */

const SVG_NAME = /\.svgz?$/i;
const DATA_URL = /data:image\/svg\+xml(?:;base64,([\w+/=]+)|,(%3c[^"\s#]*%3e))/g;
const INLINING_PLUGINS = ['vite:asset', 'vite:css', 'vite:asset-import-meta-url'];
const BUILT_IN_PLUGIN = /^(vite:(?!.*(svg|icon))|builtin:|native:|alias$|commonjs$)/;
const VITE = 'vite'; // not a literal in import(), which the package's bundler would follow
const OWN_WARNING = 'plugin';
const DEFAULT_INLINE_LIMIT = 4096;

/** @type {(path: string) => boolean} */
function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file of a module that is an SVG file. @type {(id: string) => string | undefined} */
const fileOf = id => /^([^\0?]*\.svgz?)(?:[?#]|$)/i.exec(id)?.[1];

/** @type {(source: Source) => string} */
const digest = source => createHash('sha256').update(source).digest('hex');

/** What survives of a file's text in one of Vite's data URLs. @type {(text: string) => string} */
const fingerprint = text => digest(text.trim().replace(/>\s+</g, '><').replace(/["'\\]/g, '').replace(/\s+/g, ' '));

/** @type {(code: string) => boolean} */
const hasArc = code => convertSource(code).counts.arcs > 0;

/** @type {(answer: Answer) => string | undefined} */
const codeOf = answer => (typeof answer === 'string' ? answer : answer?.code);

/** @type {(answer: Answer, edit: (code: string) => string) => Answer} */
function edited(answer, edit) {
  if (typeof answer === 'string') return edit(answer);
  return typeof answer?.code === 'string' ? {...answer, code: edit(answer.code)} : answer;
}

/** @type {typeof import('../types/vite.js').svgnorm} */
export function svgnorm({include, exclude, ...options} = {}) {
  const allowed = [options.allow ?? []].flat().flatMap(codes => String(codes).split(','));
  // Here, so that a mistake stops the build before any asset.
  const settings = optionsForAssets({...options, allow: allowed.filter(code => code !== OWN_WARNING)});
  /** @type {ResolvedConfig} */
  let config;
  /** @type {(path: string) => boolean} */
  let isIncluded = () => true;
  /** By the source's type and digest. @type {Map<string, {data?: Source, warnings: Message[]}>} */
  const results = new Map();
  /** The files that Vite may have inlined, by fingerprint. @type {Map<string, string>} */
  const inlined = new Map();
  /** The modules that another plugin has made of a file. @type {Set<string>} */
  const taken = new Set();
  /** The page's bundle gets a worker's assets when they are finished. @type {Set<string>} */
  const finished = new Set();
  const wrapped = new WeakSet();
  const api = {};

  /** It has `data` if that differs. Compressed bytes stay compressed. @type {(source: Source) => {data?: Source, warnings: Message[]}} */
  function resultOf(source) {
    const key = typeof source + digest(source);
    let result = results.get(key);
    if (!result) {
      const {data, changed, warnings} = convert(source, settings);
      const isGzip = source[0] === 0x1f && source[1] === 0x8b;
      results.set(key, result = changed ? {data: isGzip ? gzipSync(data) : data, warnings} : {warnings});
    }
    return result;
  }

  /** For hooks in which Vite would hide an error. `converted` reports it later. @type {(source: Source) => Source | undefined} */
  function preview(source) {
    try {
      return resultOf(source).data;
    } catch {
      return undefined;
    }
  }

  /** @type {(build: Build, name: string, warnings: Message[]) => void} */
  function report(build, name, warnings) {
    refuseIfStrict(name, warnings, options);
    for (const warning of warnings) build.warn(lineFor(name, warning));
  }

  /** Undefined if nothing changes. @type {(build: Build, name: string, source?: Source) => Source | undefined} */
  function converted(build, name, source = readFileSync(name)) {
    try {
      const {data, warnings} = resultOf(source);
      report(build, name, warnings);
      return data;
    } catch (error) {
      throw error instanceof SvgnormError ? new Error(`${name}:${error.line ? '' : ' '}${error.message}`) : error;
    }
  }

  /** @type {(file: string) => void} */
  function mayBeInlined(file) {
    if (SVG_NAME.test(file) && isIncluded(file) && isFile(file)) inlined.set(fingerprint(readFileSync(file, 'utf8')), file);
  }

  /** @type {(build: Build, code: string) => string} */
  const withDataUrls = (build, code) => code.replace(DATA_URL, (url, base64, escaped) => {
    const text = base64 ? Buffer.from(base64, 'base64').toString() : escaped.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
    const file = inlined.get(fingerprint(text));
    const data = file && isFile(file) && converted(build, file);
    return data ? `data:image/svg+xml;base64,${Buffer.from(data).toString('base64')}` : url;
  });

  /** The user's limit, put to an SVG file as it will be. @type {(limit: ResolvedBuildOptions['assetsInlineLimit']) => typeof limit} */
  const inlineLimit = limit => (file, content) => {
    if (SVG_NAME.test(file) && isIncluded(file)) {
      if (content.includes(0)) return false; // compressed or UTF-16, which Vite's data URLs would break
      mayBeInlined(file);
      content = Buffer.from(preview(content) ?? content);
    }
    const isGitLfsPointer = content.toString('latin1', 0, 23) === 'version https://git-lfs';
    const fits = (/** @type {number} */ size) => content.length < size && !isGitLfsPointer;
    return typeof limit === 'function' ? limit(file, content) ?? fits(DEFAULT_INLINE_LIMIT) : fits(Number(limit));
  };

  /** Vite inlines some files without asking the limit, but it watches them. @type {(build: Build, hook: Hook) => Promise<Answer>} */
  async function aroundVite(build, {id, input, call}) {
    const file = fileOf(id);
    if (file) for (const path of [file, join(config.publicDir, file)]) mayBeInlined(path);
    const addWatchFile = (/** @type {string} */ path) => {
      mayBeInlined(path);
      build.addWatchFile(path);
    };
    const answer = await call(id, input === undefined ? build : new Proxy(build, {get(target, key) {
      const value = key === 'addWatchFile' ? addWatchFile : Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    }}));
    return edited(answer, code => withDataUrls(build, code));
  }

  /** For code whose document is out of reach. @type {(build: Build, name: string, code: string, why: string) => string} */
  function withPathData(build, name, code, why) {
    /** @type {Message[]} */
    const warnings = [];
    try {
      const result = convertSource(code, settings);
      warnings.push(...result.warnings.map(warning => ({...warning, line: null})));
      code = String(result.data);
    } catch (error) {
      if (!(error instanceof SvgnormError)) throw error;
      const message = `left as it is, since ${why}, and ${error.message}`;
      if (!allowed.includes(OWN_WARNING)) warnings.push({line: null, column: null, code: OWN_WARNING, message});
    }
    report(build, name, warnings);
    return code;
  }

  /** It ends in the file's whole path, which other plugins match and take names from. @type {(file: string, data: Source) => string} */
  function copyOf(file, data) {
    const copy = join(config.cacheDir, 'svgnorm', digest(data).slice(0, 16), file.replace(/^\w:/, '')).replaceAll('\\', '/');
    if (!existsSync(copy)) {
      const temporary = `${copy}.${randomUUID()}`; // another build may be reading
      mkdirSync(dirname(copy), {recursive: true});
      writeFileSync(temporary, data);
      renameSync(temporary, copy);
    }
    return copy;
  }

  /** A plugin that takes an SVG file is asked again, for a converted copy. @type {(build: Build, hook: Hook, name: string) => Promise<Answer>} */
  async function aroundOther(build, {id, input, call}, name) {
    const answer = await call(id);
    const code = codeOf(answer);
    if (typeof code !== 'string' || code === input) return answer;
    const file = fileOf(id);
    if (!file || !isFile(file)) {
      const module = id.replace('\0', '');
      const isIconModule = input === undefined && /icon|svg/i.test(id) && !isFile(module.split('?')[0]) && /<svg|["']svg["']/.test(code);
      return isIconModule && isIncluded(module) ? edited(answer, () => withPathData(build, module, code, `${name} makes it from no file`)) : answer;
    }
    if (taken.has(id) || !isIncluded(file)) return answer;
    taken.add(id);
    build.addWatchFile(file);
    const data = converted(build, file);
    const last = data ? await call(copyOf(file, data) + id.slice(file.length)) : answer;
    if (!codeOf(last)) return edited(answer, () => withPathData(build, file, code, `${name} takes no copy from ${config.cacheDir}`));
    // svgo, which some plugins run, turns curves into arcs.
    if (hasArc(Buffer.from(data ?? readFileSync(file)).toString())) return last;
    return edited(last, made => (hasArc(made) ? withPathData(build, file, made, `${name} makes arcs of its curves (see svgo's makeArcs)`) : made));
  }

  /** Plugins read SVG files themselves, so no hook of ours could come between. @type {(plugin: Plugin) => void} */
  function wrap(plugin) {
    const isInlining = INLINING_PLUGINS.includes(plugin.name);
    if (wrapped.has(plugin) || plugin.api === api || (!isInlining && BUILT_IN_PLUGIN.test(plugin.name))) return;
    wrapped.add(plugin);
    for (const kind of /** @type {const} */ (['load', 'transform'])) {
      const [owner, key] = /** @type {[any, string]} */ (typeof plugin[kind] === 'object' ? [plugin[kind], 'handler'] : [plugin, kind]);
      const handler = owner?.[key];
      if (!handler) continue;
      const at = kind === 'load' ? 0 : 1;
      owner[key] = /** @this {Build} @param {string[]} given */ function (...given) {
        // The same plugin object may serve a build that this one has no part in.
        const isOurs = (isInlining || /icon|svg/i.test(given[at])) && this?.environment?.plugins.some(other => other.api === api) !== false;
        if (!isOurs) return handler.apply(this, given);
        /** @type {Hook['call']} */
        const call = async (id, build) => handler.apply(build ?? this, given.map((value, i) => (i === at ? id : value)));
        return (isInlining ? aroundVite : aroundOther)(this, {id: given[at], ...(at && {input: given[0]}), call}, plugin.name);
      };
    }
  }

  /** `assetFileNames` may have given it another ending. @type {(asset: {fileName?: string, names: string[], originalFileNames: string[]}) => boolean} */
  function isOurAsset({fileName = '', names, originalFileNames}) {
    const paths = originalFileNames.length > 0 ? originalFileNames : [names[0] ?? fileName];
    return [fileName, ...names].some(name => SVG_NAME.test(name)) && paths.some(path => isIncluded(resolve(config.root, path)));
  }

  /** The hooks for one bundle: the page's, or a worker's. @type {() => Plugin} */
  const bundlePlugin = () => ({
    name: 'svgnorm',
    enforce: 'pre',
    api,
    async configResolved(resolved) {
      config = resolved;
      resolved.plugins.forEach(wrap);
      for (const {build} of resolved.isWorker ? [] : [resolved, ...Object.values(resolved.environments ?? {})]) {
        if (wrapped.has(Object(build.assetsInlineLimit))) continue;
        wrapped.add(Object(build.assetsInlineLimit = inlineLimit(build.assetsInlineLimit)));
      }
      if (include || exclude) isIncluded = (await import(VITE)).createFilter(include, exclude);
    },
    load: {
      order: 'pre',
      handler(id) {
        taken.delete(id);
        const file = fileOf(id);
        if (!file || !/[?&]raw(?:[&#]|$)/.test(id) || /z$/i.test(file)) return null;
        // Vite looks in the public folder first. What is in neither place is another plugin's module.
        const path = [...(config.publicDir && file.startsWith('/') ? [join(config.publicDir, file)] : []), file].find(isFile);
        if (!path || !isIncluded(path)) return null;
        taken.add(id);
        this.addWatchFile(path);
        const text = readFileSync(path, 'utf8');
        return `export default ${JSON.stringify(converted(this, path, text) ?? text)};`;
      },
    },
    transformIndexHtml: {
      order: 'post',
      handler(html, {filename}) {
        if (config.command !== 'build' || !isFile(filename)) return html;
        for (const [url] of readFileSync(filename, 'utf8').matchAll(/(?<=["'\s=,])[^"'\s=,]+\.svg(?=\?inline)/gi)) {
          mayBeInlined(join(url.startsWith('/') ? config.root : dirname(filename), url.replace(/(%[\da-f]{2})+/gi, decodeURIComponent)));
        }
        return withDataUrls({warn: text => config.logger.warn(text), addWatchFile() {}}, html);
      },
    },
    // The bundler would hash the source, and it names assets before it hashes what refers to them.
    outputOptions: ({assetFileNames = 'assets/[name]-[hash][extname]', ...output}) => ({
      ...output,
      assetFileNames(asset) {
        const pattern = typeof assetFileNames === 'function' ? assetFileNames(asset) : assetFileNames;
        const data = isOurAsset(asset) && preview(asset.source);
        if (!data) return pattern;
        const hash = BigInt(`0x${digest(data)}`).toString(output.hashCharacters === 'hex' ? 16 : 36);
        return pattern.replace(/\[hash(?::(\d+))?]/g, (_, length = 8) => hash.slice(-length));
      },
    }),
    generateBundle(_output, bundle) {
      for (const asset of Object.values(bundle)) {
        if (asset.type !== 'asset' || (isOurAsset(asset) && finished.has(asset.fileName + digest(asset.source)))) continue;
        const data = isOurAsset(asset) && converted(this, asset.originalFileNames[0] ?? asset.fileName, asset.source);
        if (data) asset.source = data;
        if (this.environment?.config.isWorker) finished.add(asset.fileName + digest(asset.source));
      }
    },
  });

  return {...bundlePlugin(), config: () => ({worker: {plugins: () => [bundlePlugin()]}})};
}
