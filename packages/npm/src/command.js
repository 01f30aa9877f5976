#!/usr/bin/env node
// The native command, as WebAssembly. It runs on a second thread, which leaves this one free to
// hear a signal and clean up.
import {writeSync} from 'node:fs';
import {isMainThread, parentPort, Worker, workerData} from 'node:worker_threads';

import {Engine} from './engine.js';
import {gzipHost} from './gzip-host.js';
import {readModule} from './module-file.js';
import {nodeHost} from './node-host.js';
import {TemporaryFile} from './temporary-file.js';

/** @returns {void} */
function supervise() {
  const temporary = new TemporaryFile();
  /** @type {(signal: NodeJS.Signals) => void} */
  const endBy = signal => {
    temporary.removeForGood();
    process.removeAllListeners(signal); // which also stops Node.js from ignoring SIGPIPE
    process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(signal, endBy);
  process.on('SIGPIPE', () => {});
  // With its own streams, the worker does not make Node.js set ours to non-blocking.
  new Worker(__filename, {workerData: {words: process.argv.slice(2), memory: temporary.memory}, stdout: true,
    stderr: true, trackUnmanagedFds: false, resourceLimits: {stackSizeMb: 16}})
    .on('message', endBy)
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
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); // for the end
  };
  const run = {words: workerData.words, temporary: new TemporaryFile(workerData.memory), onClosedPipe};
  const {exports} = new Engine(new WebAssembly.Module(readModule()), engine => ({...nodeHost(engine, run), ...gzipHost(engine)}));
  process.exitCode = exports.run_command();
}

if (isMainThread) supervise();
else work();
