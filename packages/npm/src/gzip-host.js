import {gunzipSync, gzipSync, inflateRawSync} from 'node:zlib';

/** @import {Engine, Host} from './engine.js' */

/** The size of one member's header, by RFC 1952. @type {(bytes: Uint8Array) => number} */
function headerSize(bytes) {
  const [hasCheck, hasExtra, hasName, hasComment] = [2, 4, 8, 16].map(flag => (bytes[3] & flag) !== 0);
  let size = hasExtra ? 12 + (bytes[10] | bytes[11] << 8) : 10;
  for (const hasText of [hasName, hasComment]) if (hasText) size = bytes.indexOf(0, size) + 1 || bytes.length;
  return size + (hasCheck ? 2 : 0);
}

/** Node.js takes whatever follows gzip data for damage. @type {(bytes: Uint8Array, limit: number) => Uint8Array} */
function withoutTail(bytes, limit) {
  const trailerSize = 8;
  let end = 0;
  for (let room = limit; bytes[end] === 0x1f && bytes[end + 1] === 0x8b && room >= 0;) {
    end += headerSize(bytes.subarray(end));
    const member = /** @type {{buffer: Buffer, engine: {bytesWritten: number}}} */ (/** @type {unknown} */ (
      inflateRawSync(bytes.subarray(end), {info: true, maxOutputLength: limit})));
    end += member.engine.bytesWritten + trailerSize;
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
