import {gunzipSync, gzipSync, inflateRawSync} from 'node:zlib';

import {headerSize, isGzip, TRAILER_SIZE} from './gzip-format.js';

/** @import {Engine, Host} from './engine.js' */

/** Node.js takes whatever follows gzip data for damage. @type {(bytes: Uint8Array, limit: number) => Uint8Array} */
function withoutTail(bytes, limit) {
  let end = 0;
  for (let room = limit; isGzip(bytes.subarray(end)) && room >= 0;) {
    end += headerSize(bytes.subarray(end));
    const member = /** @type {{buffer: Buffer, engine: {bytesWritten: number}}} */ (/** @type {unknown} */ (
      inflateRawSync(bytes.subarray(end), {info: true, maxOutputLength: limit})));
    end += member.engine.bytesWritten + TRAILER_SIZE;
    room -= member.buffer.length;
  }
  return bytes.subarray(0, end);
}

/** @type {(engine: Engine) => Host} */
export const gzipHost = engine => ({
  gzip: (address, size) => engine.answer(gzipSync(engine.bytes(address, size))),
  gunzip(address, size, limit, used) {
    try {
      const packed = withoutTail(engine.bytes(address, size), limit);
      const result = gunzipSync(packed, {maxOutputLength: limit});
      new DataView(engine.exports.memory.buffer).setUint32(used, packed.length, true);
      return engine.answer(result);
    } catch (error) {
      const {code, message} = /** @type {NodeJS.ErrnoException} */ (error);
      const cause = code === 'Z_BUF_ERROR' ? 'the file is cut short' : message;
      return engine.answer(Buffer.from(code === 'ERR_BUFFER_TOO_LARGE' ? '' : `damaged gzip data: ${cause}`));
    }
  },
});
