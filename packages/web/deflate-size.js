// A browser's decompressor refuses whatever follows its data, and does not tell where that ends.
// This walks the blocks of RFC 1951 to find out. It makes no output, and checks only what it must.

const END_OF_BLOCK = 256;
const LENGTH_CODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** @typedef {number[][]} Code for each length in bits, the symbols that have it */

/** @type {(lengths: number[]) => Code} */
function codeOf(lengths) {
  /** @type {Code} */
  const code = Array.from({length: 16}, () => []);
  lengths.forEach((length, symbol) => code[length].push(symbol));
  return code;
}

const FIXED_CODES = [[[144, 8], [112, 9], [24, 7], [8, 8]], [[30, 5]]]
  .map(runs => codeOf(runs.flatMap(([count, length]) => Array(count).fill(length))));

class BitReader {
  position = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @type {(count: number) => number} */
  take(count) {
    if (this.position + count > 8 * this.bytes.length) throw new Error('the file is cut short');
    let value = 0;
    for (let bit = 0; bit < count; bit++, this.position++) {
      value |= (this.bytes[Math.floor(this.position / 8)] >> (this.position & 7) & 1) << bit;
    }
    return value;
  }

  /** @type {(code: Code) => number} */
  symbol(code) {
    // The codes of one length are consecutive, and the longer ones come after them.
    for (let length = 1, index = 0; length < code.length; index -= code[length++].length) {
      index = 2 * index + this.take(1);
      if (index < code[length].length) return code[length][index];
    }
    throw new Error('invalid code');
  }
}

/** The block's code for letters and lengths, and that for distances. @type {(bits: BitReader) => Code[]} */
function readCodes(bits) {
  const [letterCount, distanceCount, listed] = [257 + bits.take(5), 1 + bits.take(5), 4 + bits.take(4)];
  const lengthsOfLengths = LENGTH_CODE_ORDER.map(() => 0);
  for (const symbol of LENGTH_CODE_ORDER.slice(0, listed)) lengthsOfLengths[symbol] = bits.take(3);
  const lengthCode = codeOf(lengthsOfLengths);
  /** @type {number[]} */
  const lengths = [];
  while (lengths.length < letterCount + distanceCount) {
    const symbol = bits.symbol(lengthCode);
    if (symbol < 16) lengths.push(symbol);
    else if (symbol === 16) lengths.push(...Array(3 + bits.take(2)).fill(lengths.at(-1) ?? 0));
    else lengths.push(...Array(symbol === 17 ? 3 + bits.take(3) : 11 + bits.take(7)).fill(0));
  }
  return [codeOf(lengths.slice(0, letterCount)), codeOf(lengths.slice(letterCount))];
}

/** @type {(bits: BitReader, codes: Code[]) => void} */
function skipSymbols(bits, [letters, distances]) {
  for (let symbol; (symbol = bits.symbol(letters)) !== END_OF_BLOCK;) {
    if (symbol < END_OF_BLOCK) continue;
    // A length and a distance, each with its extra bits.
    if (symbol >= 265 && symbol < 285) bits.take((symbol - 261) >> 2);
    bits.take(Math.max(0, (bits.symbol(distances) >> 1) - 1));
  }
}

/** How many of the bytes the deflate data at their start takes. @type {(bytes: Uint8Array) => number} */
export function deflateSize(bytes) {
  const bits = new BitReader(bytes);
  for (let isLast = false; !isLast;) {
    isLast = bits.take(1) === 1;
    const type = bits.take(2);
    if (type === 3) throw new Error('invalid block type');
    if (type === 0) {
      bits.take(-bits.position & 7);
      const size = bits.take(16);
      bits.position += 16 + 8 * size;
    } else {
      skipSymbols(bits, type === 1 ? FIXED_CODES : readCodes(bits));
    }
  }
  return Math.ceil(bits.position / 8);
}
