// What src/support/files/windows does for the native program, where Node.js does not do it by itself.
import fs from 'node:fs';
import {toNamespacedPath} from 'node:path';

import {codeOf} from './errors.js';
import {sleep} from './waiting.js';

export const isWindows = process.platform === 'win32';

/** libuv's UV_FS_O_EXLOCK: share the file with nobody. */
const OPEN_ALONE = 0x10000000;
const LONGEST_WAIT = 256;

/**
 * In the form that has no limit of 260 characters, and in which icons/aux.svg is a file. A bare word
 * stays, so that NUL is the device.
 * @type {(path: Buffer) => Buffer}
 */
export const nativePath = path => (/[./]/.test(`${path}`) ? Buffer.from(toNamespacedPath(`${path}`)) : path);

/** A target that is open is reported as a lack of rights. @type {(target: Buffer, error: unknown) => unknown} */
function trueCause(target, error) {
  try {
    fs.closeSync(fs.openSync(target, fs.constants.O_RDONLY | OPEN_ALONE));
    return error;
  } catch (other) {
    return codeOf(other) === 'EBUSY' ? other : error;
  }
}

/**
 * Windows refuses to replace a file that is read-only, or that a virus scanner holds for a moment.
 * If it is an editor that holds it, and saves, the file stays.
 * @type {(target: Buffer, rename: () => void) => void}
 */
export function replacePatiently(target, rename) {
  const look = () => fs.statSync(target, {throwIfNoEntry: false});
  const before = look();
  const mode = before?.mode ?? 0o666;
  const isReadOnly = (mode & 0o200) === 0;
  if (isReadOnly) fs.chmodSync(target, mode | 0o200);
  try {
    for (let wait = 1; ; wait *= 2) {
      try {
        return rename();
      } catch (error) {
        if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error))) throw error;
        if (wait > LONGEST_WAIT) throw trueCause(target, error);
        sleep(wait);
        const now = look();
        if (now?.mtimeMs !== before?.mtimeMs || now?.size !== before?.size) throw Object.assign(new Error('saved meanwhile'), {code: 'EBUSY'});
      }
    }
  } finally {
    if (isReadOnly) fs.chmodSync(target, mode);
  }
}
