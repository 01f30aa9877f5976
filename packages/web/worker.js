import {FRONT_ENDS, SURVEYS} from '../npm/src/api.js';
import {makeBrowserApi} from '../npm/src/browser-api.js';
import {isGzip} from '../npm/src/gzip-format.js';
import {gunzip} from './gunzip.js';
import {picksIn} from './picks.js';

/**
 * @import {Counts, Message, Options, Result} from '../npm/types/index.js'
 * @import {Offer} from './picks.js'
 * @typedef {{source?: Blob, output?: Blob, failure?: string, isOptionFault?: boolean, refusal?: string, result?: Result<Blob>, counts?: Counts,
 *   offer?: Offer, without?: string[]}} Outcome
 */

const {convert} = makeBrowserApi(FRONT_ENDS.page);

const LARGEST_INPUT = 2 ** 30;
const PADDING = new TextEncoder().encode('\0 \t\n\f\r');

/** @type {(file: Blob) => Promise<{content: Blob, notes: Message[]}>} */
async function unpacked(file) {
  if (!isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()))) return {content: file, notes: []};
  const {content, trailing} = await gunzip(file, LARGEST_INPUT);
  if (!content) throw new Error('larger than 1 GiB when decompressed');
  if (trailing.every(byte => PADDING.includes(byte))) return {content, notes: []};
  const message = `ignored ${trailing.length} byte${trailing.length === 1 ? '' : 's'} after the gzip data`;
  return {content, notes: [{line: null, column: null, message, code: 'ignored'}]};
}

let held = {key: '', fonts: /** @type {Uint8Array[]} */ ([])};

/** The same arrays for the same files, so that each is loaded once. @type {(files: File[]) => Promise<Uint8Array[]>} */
async function bytesOfFonts(files) {
  const key = JSON.stringify(files.map(({name, size, lastModified}) => [name, size, lastModified]));
  if (key !== held.key) held = {key, fonts: await Promise.all(files.map(async file => new Uint8Array(await file.arrayBuffer())))};
  return held.fonts;
}

/** A drawing of nothing but text fails for want of a font, and a gentler job tells which. @type {(bytes: Uint8Array, options: Options) => Counts | undefined} */
function countsAfterFailure(bytes, {fonts, plain, for: target}) {
  try {
    return plain || (target && target !== 'cutter') ? convert(bytes, {text: 'outline', fonts}).counts : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing if the file is not to be flattened, or cannot be. @type {(bytes: Uint8Array, options: Options) => Offer | undefined} */
function offerOf(bytes, {fonts, flatten, plain, for: target}) {
  try {
    const options = {fonts, flatten, plain, for: target, [SURVEYS]: true};
    return flatten || plain || target ? /** @type {{offer?: Offer}} */ (convert(bytes, options)).offer : undefined;
  } catch {
    return undefined;
  }
}

/** The library knows a font by its place in the list. @type {(message: string, fontFiles: File[]) => string} */
const withFontNames = (message, fontFiles) => message.replace(/\bfont number (\d+)/g, (all, place) => (fontFiles[place - 1] ? `font ${fontFiles[place - 1].name}` : all));

/** @type {(file: File, options: Options, fontFiles: File[]) => Promise<Outcome>} */
async function outcomeOf(file, options, fontFiles) {
  /** @type {Blob | undefined} */
  let source;
  /** @type {Uint8Array | undefined} */
  let bytes;
  /** @type {Outcome} */
  let picked = {};
  try {
    options = {...options, fonts: await bytesOfFonts(fontFiles)};
    const {content, notes} = await unpacked(file);
    source = content;
    if (source.size > LARGEST_INPUT) throw new Error('larger than 1 GiB');
    bytes = new Uint8Array(await source.arrayBuffer());
    const offer = offerOf(bytes, options);
    picked = {offer, without: offer && picksIn(offer).map(({pick}) => pick).filter(pick => [options.without].flat().includes(pick))};
    const result = convert(bytes, {...options, without: picked.without});
    const parts = result.parts?.map(part => ({...part, data: new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (part.data)])}));
    for (const one of [...result.warnings, ...result.notes]) one.message = withFontNames(one.message, fontFiles);
    const data = new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (result.data)]);
    // As with the command, the name decides.
    const output = /\.(svgz|gz)$/i.test(file.name) ? await new Response(data.stream().pipeThrough(new CompressionStream('gzip'))).blob() : data;
    return {...picked, source, output, counts: result.counts, result: {...result, data, parts, notes: [...result.notes, ...notes]}};
  } catch (error) {
    const {message, kind, code} = /** @type {Error & {kind?: string, code?: unknown}} */ (error);
    return {...picked, source, failure: withFontNames(message, fontFiles), isOptionFault: kind === 'options',
      refusal: kind && typeof code === 'string' ? code : undefined, counts: bytes && countsAfterFailure(bytes, options)};
  }
}

onmessage = async ({data: {file, options, fonts}}) => postMessage(await outcomeOf(file, options, fonts));
