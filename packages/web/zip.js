// A zip archive whose files are stored as they are, by PKWARE's APPNOTE.TXT, section 4.3.

const CRC_TABLE = Uint32Array.from({length: 256}, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** @type {(bytes: Uint8Array) => number} */
const crc32 = bytes => ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8), ~0);

/** @type {(...values: number[]) => number[]} */
const shorts = (...values) => values.flatMap(value => [value & 0xff, (value >>> 8) & 0xff]);
/** @type {(...values: number[]) => number[]} */
const longs = (...values) => values.flatMap(value => shorts(value, value >>> 16));

/** @type {(files: {name: string, blob: Blob}[]) => Promise<Blob>} */
export async function zipped(files) {
  const version = 10;
  // unzip reads the names of an archive from MS-DOS in a code page, whatever the flag says.
  const madeOnUnix = 3 << 8 | 20;
  const plainFile = 0o100644 << 16;
  const hasUtf8Name = 1 << 11;
  const firstDayOf1980 = 33;
  const bodies = [];
  const entries = [];
  let offset = 0;
  for (const {name, blob} of files) {
    const nameBytes = new TextEncoder().encode(name);
    const facts = [...shorts(version, hasUtf8Name, 0, 0, firstDayOf1980),
      ...longs(crc32(new Uint8Array(await blob.arrayBuffer())), blob.size, blob.size), ...shorts(nameBytes.length, 0)];
    const header = Uint8Array.of(...longs(0x04034b50), ...facts, ...nameBytes);
    bodies.push(header, blob);
    entries.push(Uint8Array.of(...longs(0x02014b50), ...shorts(madeOnUnix), ...facts, ...shorts(0, 0, 0),
      ...longs(plainFile, offset), ...nameBytes));
    offset += header.length + blob.size;
  }
  const directory = new Blob(entries);
  if (files.length >= 0xffff || offset + directory.size >= 0xffffffff) throw new Error('too much for one zip file');
  const end = Uint8Array.of(...longs(0x06054b50), ...shorts(0, 0, files.length, files.length), ...longs(directory.size, offset), ...shorts(0));
  return new Blob([...bodies, directory, end]);
}
