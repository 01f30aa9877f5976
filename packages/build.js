// node build.js BUILD DIST makes the npm package and the web page from the modules in BUILD/wasm.
// scripts/release runs it.
import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import {join} from 'node:path';

import {buildSync} from 'esbuild';

import {Engine} from './npm/src/engine.js';

const [buildFolder, dist] = process.argv.slice(2);
const here = import.meta.dirname;
const root = join(here, '..');
const wholeModule = join(buildFolder, 'wasm/svgnorm-flatten.wasm');
const optionTable = join(buildFolder, 'option-table.json');
const staging = join(buildFolder, 'npm');

/** @type {(...parts: string[]) => string} */
const read = (...parts) => fs.readFileSync(join(...parts), 'utf8');
/** @type {(name: string, text: string) => void} */
const write = (name, text) => fs.writeFileSync(join(staging, name), text);

const version = /VERSION (\S+) LANGUAGES/.exec(read(root, 'CMakeLists.txt'))?.[1];

/** @type {(entry: string, options: import('esbuild').BuildOptions) => string} */
const bundled = (entry, options) => buildSync({entryPoints: [entry], absWorkingDir: here, bundle: true, target: 'es2022',
  alias: {'svgnorm.wasm': wholeModule, 'option-table': optionTable},
  loader: {'.wasm': 'base64'}, ...options, write: false}).outputFiles[0].text;

/** The libraries inside the module. @returns {string} */
function notices() {
  const packages = {'CLI11': 'libcli11-dev', 'pugixml': 'libpugixml-dev', 'fmt': 'libfmt-dev',
    'JSON for Modern C++': 'nlohmann-json3-dev', 'toml++': 'libtomlplusplus-dev',
    'Emscripten, with musl and libc++': 'emscripten',
    'zlib': 'zlib1g-dev', 'The Unicode Character Database': 'unicode-data'};
  const sources = {'HarfBuzz': 'harfbuzz/COPYING', 'woff2': 'woff2/LICENSE', 'Brotli': 'brotli/LICENSE'};
  return [...Object.entries(packages).map(([name, debian]) => [name, read('/usr/share/doc', debian, 'copyright')]),
    ...Object.entries(sources).map(([name, file]) => [name, read(buildFolder, 'font-sources', file)])]
    .map(([name, text]) => `==== ${name}\n\n${text}`).join('\n');
}

/** From the module's own table. @returns {{name: string, value: string, choices: string, description: string, isList: boolean, flattens: boolean, plans: object}[]} */
function describedOptions() {
  const engine = new Engine(new WebAssembly.Module(fs.readFileSync(wholeModule)), () => ({}));
  return JSON.parse(new TextDecoder().decode(engine.text(engine.exports.describe_options())));
}

/** The library takes fonts as bytes, and not by --font. @returns {string} */
function optionTypes() {
  const options = describedOptions().filter(({name}) => name !== 'font');
  /** @type {(choices?: string) => string} */
  const oneOf = (choices = '') => choices.split('|').map(choice => `'${choice}'`).join(' | ');
  /** @type {(option: typeof options[number]) => string} */
  const field = ({name, value, choices, description, isList}) => {
    const type = value === '' ? 'boolean' : value === 'N' ? 'number' : value === 'CODE' ? 'Code | `${Code},${string}` | readonly Code[]'
      : isList ? 'string | readonly string[]' : choices ? oneOf(choices) : 'number | string';
    return `  /** ${description} */\n  ${name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}?: ${type} | undefined;\n`;
  };
  const needsDocument = (/** @type {typeof options[number]} */ {name, flattens}) => flattens || ['shapes', 'transforms', 'normalize'].includes(name);
  return [`/** The kinds of note, warning and refusal. */\nexport type Code = ${oneOf(options.find(({value}) => value === 'CODE')?.choices)};\n`,
    `/** The options that need no document. */\nexport interface DataOptions {\n${options.filter(option => !needsDocument(option)).map(field).join('')}}\n`,
    `/** The command's options, with its names in camel case. */\nexport interface Options extends DataOptions {\n${options.filter(needsDocument).map(field).join('')}}\n`].join('\n');
}

/** @returns {void} */
function buildPackage() {
  fs.rmSync(staging, {recursive: true, force: true});
  fs.mkdirSync(staging);
  for (const name of ['index', 'command', 'svgo', 'vite']) {
    const code = bundled(`npm/src/${name}.js`, {platform: 'node', format: 'cjs', external: ['svgo', './index.js']});
    write(`${name}.cjs`, code.replace('"./index.js"', '"./index.cjs"'));
  }
  write('browser.mjs', bundled('npm/src/browser.js', {format: 'esm'}));
  write('browser.cjs', bundled('npm/src/browser.js', {format: 'cjs'}));
  // Both kinds of import share one copy, so that there is one SvgnormError.
  for (const name of ['index', 'svgo', 'vite']) write(`${name}.mjs`, `export * from './${name}.cjs';\n`);
  for (const kind of ['m', 'c']) {
    for (const name of ['index', 'svgo', 'vite']) {
      const types = read(here, `npm/types/${name}.d.ts`).replaceAll(".js'", `.${kind}js'`);
      // svgo's and Vite's types are ES modules.
      write(`${name}.d.${kind}ts`, kind === 'm' ? types : types.replace(/from '(svgo|vite)'/, "$& with {'resolution-mode': 'import'}"));
    }
    write(`options.d.${kind}ts`, optionTypes());
  }
  for (const name of ['svgnorm.wasm', 'svgnorm-flatten.wasm']) fs.copyFileSync(join(buildFolder, 'wasm', name), join(staging, name));
  write('README.md', read(here, 'npm/README.md'));
  write('schema.json', read(root, 'docs/schema.json'));
  write('LICENSE', read(root, 'LICENSE'));
  write('NOTICES', notices());
  write('package.json', `${JSON.stringify({...JSON.parse(read(here, 'npm/manifest.json')), version}, null, 2)}\n`);
  execFileSync('npm', ['pack', '--silent', '--pack-destination', dist], {cwd: staging});
}

/** @returns {void} */
function buildPage() {
  /** @type {(text: string) => string} */
  const asText = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  /** @type {Record<string, string>} */
  const parts = {
    STYLES: read(root, 'src/cli/report/page/viewer.css') + read(here, 'web/page.css'),
    SCRIPT: bundled('web/page.js', {format: 'esm'}),
    WORKER: bundled('web/worker.js', {format: 'iife'}),
    EXAMPLE: asText(read(root, 'testdata/example.svg')),
    NOTICES: asText(`${read(root, 'LICENSE')}\n${notices()}\n==== fflate\n\n${read(here, 'node_modules/fflate/LICENSE')}`),
    VERSION: `${version}`,
  };
  fs.writeFileSync(join(dist, `svgnorm-${version}.html`), read(here, 'web/page.html').replace(/@([A-Z]+)@/g, (_, name) => parts[name]));
}

fs.writeFileSync(optionTable, JSON.stringify(Object.fromEntries(describedOptions().map(({name, isList, flattens, plans}) => [name, {isList, flattens, plans}]))));
buildPackage();
buildPage();
