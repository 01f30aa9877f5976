// Preloaded, this makes Node.js on Linux act as it does on Windows, where the command must care.
// BUSY is how many renames fail because another program has the target open. With SAVED,
// that program writes this to it.
const fs = require('node:fs');
const path = require('node:path');
const {isatty} = require('node:tty');

const {openSync, renameSync, writeSync} = fs;
const LONG = '/proc/self/root';
const OPEN_ALONE = 0x10000000;
const failure = code => Object.assign(new Error(code), {code});
let busy = Number(process.env.BUSY ?? 0);

// Streams choose their ways when they are made.
void [process.stdout, process.stderr];
Object.defineProperty(process, 'platform', {value: 'win32'});
path.toNamespacedPath = name => (typeof name === 'string' ? LONG + path.resolve(name) : name);

fs.openSync = (name, flags, mode) => {
  if (flags & OPEN_ALONE && busy > 0) throw failure('EBUSY');
  const isDevice = /(^|\/)(aux|nul)(\.[^/]*)?$/i.test(name) && !`${name}`.startsWith(LONG);
  return openSync(isDevice ? '/dev/null' : name, flags, mode);
};
fs.renameSync = (source, target) => {
  const isReadOnly = fs.existsSync(target) && !(fs.statSync(target).mode & 0o200);
  if (busy === 1 && process.env.SAVED) fs.writeFileSync(target, process.env.SAVED);
  if (isReadOnly || busy-- > 0) throw failure('EPERM');
  renameSync(source, target);
};
// A console reads bytes in its code page.
fs.writeSync = (fd, bytes) => {
  if (!isatty(fd)) return writeSync(fd, bytes);
  writeSync(fd, Buffer.from(bytes).toString('latin1'));
  return bytes.length;
};
