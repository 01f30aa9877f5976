// node pack-dictionary.js DICTIONARY.c HEADER deflates Brotli's dictionary for the WebAssembly module,
// where it takes half the room so. src/text/fonts/woff2 unpacks it for the first WOFF2 font.
import fs from 'node:fs';
import {deflateSync} from 'node:zlib';

const [source, header] = process.argv.slice(2);
const numbers = /kBrotliDictionaryData\[\] =\s*\{([\d,\s]+)\}/.exec(fs.readFileSync(source, 'utf8'))?.[1];
if (!numbers) throw new Error(`${source} holds no dictionary`);
const packed = deflateSync(Uint8Array.from(numbers.split(','), Number), {level: 9});
fs.writeFileSync(header, `constexpr unsigned char packed_dictionary[] = {${packed.join(',')}};\n`);
