/** Stops this thread, for good if no time is given. @type {(milliseconds?: number) => void} */
export const sleep = milliseconds => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
