import {headerSize, isGzip, TRAILER_SIZE} from '../npm/src/gzip-format.js';
import {deflateSize} from './deflate-size.js';

/** @type {(bytes: Uint8Array) => number} */
function memberSize(bytes) {
  try {
    const start = headerSize(bytes);
    const size = start + deflateSize(bytes.subarray(start)) + TRAILER_SIZE;
    if (size > bytes.length) throw new Error('the file is cut short');
    return size;
  } catch (cause) {
    throw new Error(`damaged gzip data: ${/** @type {Error} */ (cause).message}`, {cause});
  }
}

/**
 * As the command reads gzip: files joined with cat are one, and `trailing` is what follows them.
 * There is no `content` if it would pass the limit.
 * @type {(file: Blob, limit: number) => Promise<{content?: Blob, trailing: Uint8Array}>}
 */
export async function gunzip(file, limit) {
  const parts = [];
  let trailing = new Uint8Array(await file.arrayBuffer());
  let size = 0;
  while (isGzip(trailing)) {
    const member = trailing.subarray(0, memberSize(trailing));
    trailing = trailing.subarray(member.length);
    const counter = new TransformStream({transform(chunk, next) {
      if ((size += chunk.length) > limit) next.error(new Error());
      else next.enqueue(chunk);
    }});
    try {
      parts.push(await new Response(new Blob([member]).stream().pipeThrough(new DecompressionStream('gzip')).pipeThrough(counter)).blob());
    } catch (cause) {
      if (size > limit) return {trailing};
      throw new Error('damaged gzip data', {cause});
    }
  }
  return {content: new Blob(parts), trailing};
}
