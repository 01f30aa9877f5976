import {Gunzip, gzipSync} from 'fflate';

import {ASKS, FRONT_ENDS, QUESTIONS} from '../npm/src/api.js';
import {makeBrowserApi} from '../npm/src/browser-api.js';
import {picksIn} from './picks.js';

/**
 * @import {Counts, Options, Result} from '../npm/types/index.js'
 * @import {Offer} from './picks.js'
 * @typedef {{source?: Blob, output?: Blob, failure?: string, isOptionFault?: boolean, refusal?: string, result?: Result<Blob>, counts?: Counts,
 *   offer?: Offer, without?: string[], plan?: Plan, drawable?: {name: string, picture: Blob}}} Outcome
 * @typedef {{kind: string, outlinesText: boolean, usesFonts: boolean}} Plan
 */

const {convert} = makeBrowserApi(FRONT_ENDS.page);

const LARGEST_INPUT = 2 ** 30;

/** For the picture of a file that the module has read, so it is sound and not too large. @type {(file: File, bytes: Uint8Array) => Blob} */
function unpacked(file, bytes) {
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const chunks = [];
  try {
    new Gunzip(chunk => chunks.push(/** @type {Uint8Array<ArrayBuffer>} */ (chunk))).push(bytes, true);
  } catch {
    // It is no gzip data, or something follows that.
  }
  return chunks.length > 0 ? new Blob(chunks) : file;
}

let held = {key: '', fonts: /** @type {Uint8Array[]} */ ([])};

/** The same arrays for the same files, so that each is loaded once. @type {(files: File[]) => Promise<Uint8Array[]>} */
async function bytesOfFonts(files) {
  const key = JSON.stringify(files.map(({name, size, lastModified}) => [name, size, lastModified]));
  if (key !== held.key) held = {key, fonts: await Promise.all(files.map(async file => new Uint8Array(await file.arrayBuffer())))};
  return held.fonts;
}

/** What the engine makes of the options. It throws if they cannot be used. @type {(options: Options) => Plan} */
function planOf(options) {
  const asked = {...options, [ASKS]: QUESTIONS.plan};
  return /** @type {{plan: Plan}} */ (/** @type {unknown} */ (convert('', asked))).plan;
}

/** A drawing of nothing but text fails for want of a font, and a gentler job tells which. @type {(bytes: Uint8Array, options: Options) => Counts | undefined} */
function countsAfterFailure(bytes, options) {
  try {
    return planOf(options).outlinesText ? convert(bytes, {text: 'outline', fonts: options.fonts}).counts : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing if the file is not to be flattened, or cannot be. @type {(bytes: Uint8Array, options: Options) => Offer | undefined} */
function offerOf(bytes, {fonts, flatten, plain, for: target}) {
  try {
    const options = {fonts, flatten, plain, for: target, [ASKS]: QUESTIONS.offer};
    return planOf({flatten, plain, for: target}).kind !== 'rewrite' ? /** @type {{offer?: Offer}} */ (convert(bytes, options)).offer : undefined;
  } catch {
    return undefined;
  }
}

/** A browser cannot show a drawable, but it can show the same paths as SVG. @type {(file: File, bytes: Uint8Array, options: Options) => Outcome['drawable']} */
function drawableOf(file, bytes, options) {
  const asked = {for: options.for, [ASKS]: QUESTIONS.resourceName};
  const {name} = /** @type {{name: string}} */ (/** @type {unknown} */ (convert(file.name.replace(/(\.svgz?)?(\.gz)?$/i, ''), asked)));
  return {name, picture: new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (convert(bytes, {...options, format: 'svg'}).data)])};
}

/** The library knows a font by its place in the list. @type {(message: string, fontFiles: File[]) => string} */
const withFontNames = (message, fontFiles) => message.replace(/\bfont number (\d+)/g, (all, place) => (fontFiles[place - 1] ? `font ${fontFiles[place - 1].name}` : all));

/** @type {(file: File, options: Options, fontFiles: File[]) => Promise<Outcome>} */
async function outcomeOf(file, options, fontFiles) {
  /** @type {Uint8Array | undefined} */
  let bytes;
  /** @type {Outcome} */
  let picked = {};
  try {
    options = {...options, fonts: await bytesOfFonts(fontFiles)};
    if (file.size > LARGEST_INPUT) throw new Error('larger than 1 GiB');
    bytes = new Uint8Array(await file.arrayBuffer());
    const offer = offerOf(bytes, options);
    picked = {offer, without: offer && picksIn(offer).map(({pick}) => pick).filter(pick => [options.without].flat().includes(pick))};
    options = {...options, without: picked.without};
    picked.plan = planOf(options);
    const result = convert(bytes, options);
    const parts = result.parts?.map(part => ({...part, data: new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (part.data)])}));
    for (const one of [...result.warnings, ...result.notes]) one.message = withFontNames(one.message, fontFiles);
    const data = new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (result.data)]);
    picked.drawable = options.for === 'android' ? drawableOf(file, bytes, options) : undefined;
    // As with the command, the name decides.
    const output = !picked.drawable && /\.(svgz|gz)$/i.test(file.name) ? new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (gzipSync(/** @type {Uint8Array} */ (result.data), {mtime: 0}))]) : data;
    return {...picked, source: unpacked(file, bytes), output, counts: result.counts, result: {...result, data, parts}};
  } catch (error) {
    const {message, kind, code} = /** @type {Error & {kind?: string, code?: unknown}} */ (error);
    return {...picked, source: file, failure: withFontNames(message, fontFiles), isOptionFault: kind === 'options',
      refusal: kind && typeof code === 'string' ? code : undefined, counts: bytes && countsAfterFailure(bytes, options)};
  }
}

onmessage = async ({data: {file, options, fonts}}) => postMessage(await outcomeOf(file, options, fonts));
