import {gunzipSync, gzipSync} from 'node:zlib';

/** @import {Engine, Host} from './engine.js' */

/** @type {(engine: Engine) => Host} */
export const gzipHost = engine => ({
  gzip: (address, size) => engine.answer(gzipSync(engine.bytes(address, size))),
  gunzip(address, size, limit, used) {
    try {
      const result = /** @type {{buffer: Buffer, engine: {bytesWritten: number}}} */ (/** @type {unknown} */ (
        gunzipSync(engine.bytes(address, size), {info: true, maxOutputLength: limit})));
      new DataView(engine.exports.memory.buffer).setUint32(used, result.engine.bytesWritten, true);
      return engine.answer(result.buffer);
    } catch (error) {
      const {code, message} = /** @type {NodeJS.ErrnoException} */ (error);
      const cause = code === 'Z_BUF_ERROR' ? 'the file is cut short' : message;
      return engine.answer(Buffer.from(code === 'ERR_BUFFER_TOO_LARGE' ? '' : `damaged gzip data: ${cause}`));
    }
  },
});
