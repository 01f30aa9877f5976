import fs from 'node:fs';

const LOCK = 0;
const SIZE = 1;

/** The newest temporary file, known to two threads. The command writes one file at a time. */
export class TemporaryFile {
  constructor(memory = new SharedArrayBuffer(1 << 17)) {
    this.memory = memory;
    this.state = new Int32Array(memory, 0, 2);
    this.name = Buffer.from(memory, this.state.byteLength);
  }

  /** @returns {void} */
  #lock() {
    while (Atomics.compareExchange(this.state, LOCK, 0, 1) !== 0) Atomics.wait(this.state, LOCK, 1, 1);
  }

  /** @type {<Result>(action: () => Result) => Result} */
  #unlessEnding(action) {
    this.#lock();
    try {
      return action();
    } finally {
      Atomics.store(this.state, LOCK, 0);
    }
  }

  /** @type {(path: Buffer, mode: number) => number} */
  create(path, mode) {
    return this.#unlessEnding(() => {
      const fd = fs.openSync(path, 'wx', mode);
      this.state[SIZE] = path.copy(this.name);
      return fd;
    });
  }

  /** @type {(path: Buffer, target: Buffer) => void} */
  rename(path, target) {
    this.#unlessEnding(() => fs.renameSync(path, target));
  }

  /** Removes the file unless it has been renamed, and lets no other be made. @returns {void} */
  removeForGood() {
    this.#lock();
    if (this.state[SIZE] > 0) fs.rmSync(Buffer.from(this.name.subarray(0, this.state[SIZE])), {force: true});
  }
}
