#!/usr/bin/env node
// The native command, as WebAssembly. It runs on a second thread, which leaves this one free to
// hear a signal and clean up.
import {writeSync} from 'node:fs';
import {setFlagsFromString} from 'node:v8';
import {isMainThread, parentPort, Worker, workerData} from 'node:worker_threads';

import {Engine} from './engine.js';
import {moduleFor, readModule} from './module-file.js';
import {nodeHost, readingHost} from './node-host.js';
import {TemporaryFile} from './temporary-file.js';
import {sleep} from './waiting.js';
import {isWindows} from './windows.js';

/** @typedef {{fd: number, bytes: Uint8Array, isDone: Int32Array}} ConsoleText */

/** Only this thread has the streams that give a console text. @type {(text: ConsoleText) => void} */
function showOnConsole({fd, bytes, isDone}) {
  (fd === 1 ? process.stdout : process.stderr).write(bytes, () => {
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
  });
}

/** @returns {void} */
function supervise() {
  const temporary = new TemporaryFile();
  /** @type {(signal: NodeJS.Signals) => void} */
  const endBy = signal => {
    temporary.removeForGood();
    process.removeAllListeners(signal); // which also stops Node.js from ignoring SIGPIPE
    process.kill(process.pid, isWindows ? 'SIGTERM' : signal);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(signal, endBy);
  process.on('SIGPIPE', () => {});
  // With its own streams, the worker does not make Node.js set ours to non-blocking.
  new Worker(__filename, {workerData: {words: process.argv.slice(2), memory: temporary.memory}, stdout: true,
    stderr: true, trackUnmanagedFds: false, resourceLimits: {stackSizeMb: 16}})
    .on('message', message => (typeof message === 'string' ? endBy('SIGPIPE') : showOnConsole(message)))
    .on('exit', status => process.exit(status))
    .on('error', error => {
      temporary.removeForGood();
      writeSync(2, `svgnorm: error: ${error.message}\n`);
      process.exit(2);
    });
}

/** @returns {void} */
function work() {
  /** @returns {void} */
  const onClosedPipe = () => {
    parentPort?.postMessage('SIGPIPE');
    sleep(); // until the end
  };
  /** @type {(fd: number, bytes: Uint8Array) => void} */
  const writeToConsole = (fd, bytes) => {
    const isDone = new Int32Array(new SharedArrayBuffer(4));
    parentPort?.postMessage({fd, bytes, isDone});
    Atomics.wait(isDone, 0, 0);
  };
  const run = {words: workerData.words, temporary: new TemporaryFile(workerData.memory), onClosedPipe, writeToConsole};
  // Node.js cannot exit while V8 optimizes a function, so one small file must not start that.
  setFlagsFromString('--wasm-tiering-budget=12000000');
  const module = new WebAssembly.Module(readModule(moduleFor(run.words)));
  const {exports} = new Engine(module, engine => ({...readingHost(engine), ...nodeHost(engine, run)}));
  process.exitCode = exports.run_command();
}

if (isMainThread) supervise();
else work();
