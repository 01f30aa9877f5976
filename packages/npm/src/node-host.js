import fs from 'node:fs';
import {isatty} from 'node:tty';

import {codeOf} from './errors.js';
import {sleep} from './waiting.js';
import {isWindows, nativePath, replacePatiently} from './windows.js';

/**
 * @import {Engine, Host} from './engine.js'
 * @import {TemporaryFile} from './temporary-file.js'
 */

/** As WASI numbers them, and so the module's C library. @type {Record<string, number>} */
const ERRNO = {EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29, EISDIR: 31,
  ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOMEM: 48, ENOSPC: 51, ENOTDIR: 54, ENXIO: 60, EPERM: 63,
  EPIPE: 64, EROFS: 69, ETXTBSY: 74, EXDEV: 75};
/** WASI's number for that clock. */
const TIME_OF_DAY = 0;
const UNSUPPORTED = ['EINVAL', 'ENOSYS', 'ENOTSUP'];

/** @type {(entry: fs.Stats | fs.Dirent<Buffer>) => number} */
const kindOf = entry => (entry.isFile() ? 0 : entry.isDirectory() ? 1 : entry.isSymbolicLink() ? 2 : 3);

/** False if it fails in one of those ways. @type {(action: () => void, codes: string[]) => boolean} */
function succeeds(action, codes) {
  try {
    action();
    return true;
  } catch (error) {
    if (codes.includes(codeOf(error))) return false;
    throw error;
  }
}

/** A pipe may be non-blocking, and there is no call to wait for one. @type {(transfer: () => number) => number} */
function whenReady(transfer) {
  let count = 0;
  for (let pause = 0.1; !succeeds(() => (count = transfer()), ['EAGAIN', 'EINTR']); pause = Math.min(2 * pause, 20)) {
    sleep(pause);
  }
  return count;
}

/** Only root may give a file away, but a member may still keep its group. @type {(fd: number, old: fs.Stats) => void} */
function takePermissions(fd, old) {
  const refusals = ['EPERM', 'EACCES', ...UNSUPPORTED];
  const keepsOwner = succeeds(() => fs.fchownSync(fd, old.uid, old.gid), refusals);
  const keepsGroup = keepsOwner || succeeds(() => fs.fchownSync(fd, -1, old.gid), refusals);
  succeeds(() => fs.fchmodSync(fd, old.mode & (0o1777 | (keepsOwner ? 0o4000 : 0) | (keepsGroup ? 0o2000 : 0))), refusals);
}

/** @type {(functions: Record<string, (...parameters: number[]) => unknown>) => Host} */
const withErrno = functions => Object.fromEntries(Object.entries(functions).map(([name, action]) => [name,
  (a, b, c, d) => {
    try {
      return Number(action(a, b, c, d) ?? 0);
    } catch (error) {
      return -(ERRNO[codeOf(error)] ?? ERRNO.EIO);
    }
  }]));

/** Paths stay bytes, since a name need not be UTF-8. @type {(engine: Engine, address: number) => Buffer} */
function pathAt(engine, address) {
  const bytes = Buffer.from(engine.text(address));
  return isWindows ? nativePath(bytes) : bytes;
}

/** As much of the system as finding and reading fonts needs. @type {(engine: Engine) => Host} */
export function readingHost(engine) {
  /** @type {(address: number) => Buffer} */
  const bytesAt = address => Buffer.from(engine.text(address));
  const path = pathAt.bind(null, engine);
  const absent = {throwIfNoEntry: false};
  return withErrno({
    environment: name => engine.answer(Buffer.from(process.env[bytesAt(name).toString()] ?? '')),
    is_windows: () => isWindows,
    capitals: name => engine.answer(Buffer.from(bytesAt(name).toString().replace(
      /./gu, letter => (letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter)))),
    status(fd, name, followsLink, numbers) {
      const status = name === 0 ? fs.fstatSync(fd) : (followsLink ? fs.statSync : fs.lstatSync)(path(name), absent);
      if (!status) return -ERRNO.ENOENT;
      new Float64Array(engine.exports.memory.buffer, numbers, 5).set([status.size, status.dev, status.ino, status.mtimeMs, status.ctimeMs]);
      return kindOf(status);
    },
    real_path: name => engine.answer(fs.realpathSync.native(path(name), 'buffer')),
    link_target: name => engine.answer(fs.readlinkSync(path(name), 'buffer')),
    list_folder: name => engine.answer(Buffer.concat(
      fs.readdirSync(path(name), {withFileTypes: true, encoding: 'buffer'})
        .flatMap(entry => [Buffer.from(`${kindOf(entry)}`), entry.name, Buffer.of(0)]))),
    open: (name, writes) => fs.openSync(path(name), writes ? fs.constants.O_WRONLY : fs.constants.O_RDONLY),
    read_at: (fd, address, size, offset) => fs.readSync(fd, engine.bytes(address, size), 0, size, offset),
    close: fd => fs.closeSync(fd),
  });
}

/**
 * The rest of the system, for the command.
 * @param {Engine} engine
 * @param {{words: string[], temporary: TemporaryFile, onClosedPipe: () => void,
 *   writeToConsole: (fd: number, bytes: Uint8Array) => void}} run
 * @returns {Host}
 */
export function nodeHost(engine, {words, temporary, onClosedPipe, writeToConsole}) {
  const path = pathAt.bind(null, engine);
  return withErrno({
    command_line: () => engine.answer(Buffer.from(words.map(word => `${word}\0`).join(''))),
    process_id: () => process.pid,
    clock_time_get(clock, _precision, address) {
      const nanoseconds = clock === TIME_OF_DAY ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint();
      new DataView(engine.exports.memory.buffer).setBigUint64(address, nanoseconds, true);
    },

    make_folder: name => fs.mkdirSync(path(name)),
    rename(source, target) {
      const rename = () => temporary.rename(path(source), path(target));
      return isWindows ? replacePatiently(path(target), rename) : rename();
    },
    remove: name => fs.unlinkSync(path(name)),

    create(name, model) {
      const fd = temporary.create(path(name), model === 0 ? 0o666 : 0o600);
      try {
        if (model !== 0) takePermissions(fd, fs.statSync(path(model)));
        return fd;
      } catch (error) {
        fs.closeSync(fd);
        fs.unlinkSync(path(name));
        throw error;
      }
    },
    read(fd, address, size) {
      let count = 0;
      // On Windows the end of a pipe is an error.
      succeeds(() => (count = whenReady(() => fs.readSync(fd, engine.bytes(address, size)))), ['EOF']);
      return count;
    },
    write(fd, address, size) {
      // A console would show the bytes in its own code page.
      if (isWindows && (fd === 1 || fd === 2) && isatty(fd)) {
        writeToConsole(fd, engine.bytes(address, size).slice());
        return;
      }
      try {
        for (let done = 0; done < size;) done += whenReady(() => fs.writeSync(fd, engine.bytes(address + done, size - done)));
      } catch (error) {
        if (codeOf(error) === 'EPIPE') onClosedPipe();
        throw error;
      }
    },
    sync: fd => void succeeds(() => fs.fsyncSync(fd), UNSUPPORTED),
    is_terminal: fd => isatty(fd),
  });
}
