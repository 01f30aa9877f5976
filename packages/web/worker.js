import {convert} from '../npm/src/browser.js';
import {isGzip} from '../npm/src/gzip-format.js';
import {gunzip} from './gunzip.js';

/**
 * @import {Message, Options, Result} from '../npm/types/index.js'
 * @typedef {{source?: Blob, output?: Blob, failure?: string, result?: Result<Blob>}} Outcome
 */

const LARGEST_INPUT = 2 ** 30;
const PADDING = new TextEncoder().encode('\0 \t\n\f\r');

/** @type {(file: Blob) => Promise<{content: Blob, notes: Message[]}>} */
async function unpacked(file) {
  if (!isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()))) return {content: file, notes: []};
  const {content, trailing} = await gunzip(file, LARGEST_INPUT);
  if (!content) throw new Error('larger than 1 GiB when decompressed');
  if (trailing.every(byte => PADDING.includes(byte))) return {content, notes: []};
  const message = `ignored ${trailing.length} byte${trailing.length === 1 ? '' : 's'} after the gzip data`;
  return {content, notes: [{line: null, column: null, message}]};
}

/** @type {(file: File, options: Options) => Promise<Outcome>} */
async function outcomeOf(file, options) {
  /** @type {Blob | undefined} */
  let source;
  try {
    const {content, notes} = await unpacked(file);
    source = content;
    if (source.size > LARGEST_INPUT) throw new Error('larger than 1 GiB');
    const result = convert(new Uint8Array(await source.arrayBuffer()), options);
    const data = new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (result.data)]);
    // As with the command, the name decides.
    const output = /\.(svgz|gz)$/i.test(file.name) ? await new Response(data.stream().pipeThrough(new CompressionStream('gzip'))).blob() : data;
    return {source, output, result: {...result, data, notes: [...result.notes, ...notes]}};
  } catch (error) {
    return {source, failure: /** @type {Error} */ (error).message};
  }
}

onmessage = async ({data: {file, options}}) => postMessage(await outcomeOf(file, options));
