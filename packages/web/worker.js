import {convert} from '../npm/src/browser.js';

/**
 * @import {Options, Result} from '../npm/types/index.js'
 * @typedef {{source?: Blob, output?: Blob, failure?: string, result?: Result<Blob>}} Outcome
 */

const LARGEST_INPUT = 2 ** 30;

/** @type {(file: Blob) => Promise<Blob>} */
async function decompressed(file) {
  let size = 0;
  const limit = new TransformStream({transform(chunk, next) {
    if ((size += chunk.length) > LARGEST_INPUT) next.error(new Error());
    else next.enqueue(chunk);
  }});
  return new Response(file.stream().pipeThrough(new DecompressionStream('gzip')).pipeThrough(limit)).blob().catch(() => {
    throw new Error(size > LARGEST_INPUT ? 'larger than 1 GiB when decompressed' : 'damaged gzip data');
  });
}

/** @type {(file: File, options: Options) => Promise<Outcome>} */
async function outcomeOf(file, options) {
  /** @type {Blob | undefined} */
  let source;
  try {
    const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
    source = first === 0x1f && second === 0x8b ? await decompressed(file) : file;
    if (source.size > LARGEST_INPUT) throw new Error('larger than 1 GiB');
    const result = convert(new Uint8Array(await source.arrayBuffer()), options);
    const data = new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (result.data)]);
    // As with the command, the name decides.
    const output = /\.svgz$/i.test(file.name) ? await new Response(data.stream().pipeThrough(new CompressionStream('gzip'))).blob() : data;
    return {source, output, result: {...result, data}};
  } catch (error) {
    return {source, failure: /** @type {Error} */ (error).message};
  }
}

onmessage = async ({data: {file, options}}) => postMessage(await outcomeOf(file, options));
