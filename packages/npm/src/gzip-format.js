// The frame around each member of a gzip file, by RFC 1952.

export const TRAILER_SIZE = 8;

/** @type {(bytes: Uint8Array) => boolean} */
export const isGzip = bytes => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** @type {(bytes: Uint8Array) => number} */
export function headerSize(bytes) {
  const [hasCheck, hasExtra, hasName, hasComment] = [2, 4, 8, 16].map(flag => (bytes[3] & flag) !== 0);
  let size = hasExtra ? 12 + (bytes[10] | bytes[11] << 8) : 10;
  for (const hasText of [hasName, hasComment]) if (hasText) size = bytes.indexOf(0, size) + 1 || bytes.length;
  return size + (hasCheck ? 2 : 0);
}
