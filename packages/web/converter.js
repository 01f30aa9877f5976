import {byId} from '../../src/cli/report/page/viewer.js';
import {fontFiles} from './fonts.js';

/**
 * @import {Options} from '../npm/types/index.js'
 * @import {Outcome} from './worker.js'
 */

/** Converts one file at a time, off the main thread. */
export class Converter {
  #code = URL.createObjectURL(new Blob([byId('worker').textContent ?? ''], {type: 'text/javascript'}));
  /** @type {Worker | undefined} */
  #worker;
  isBusy = false;

  /** @type {(file: File, options: Options, onDone: (outcome: Outcome) => void) => void} */
  start(file, options, onDone) {
    this.isBusy = true;
    this.#worker ??= new Worker(this.#code);
    this.#worker.onmessage = ({data}) => {
      this.isBusy = false;
      onDone(data);
    };
    this.#worker.onerror = ({message}) => {
      this.stop();
      onDone({failure: message || 'this browser cannot run svgnorm'});
    };
    this.#worker.postMessage({file, options, fonts: fontFiles()});
  }

  /** Frees the worker for good. @returns {void} */
  close() {
    this.#worker?.terminate();
    URL.revokeObjectURL(this.#code);
  }

  /** Gives up the file at hand, if there is one. @returns {void} */
  stop() {
    if (!this.isBusy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.isBusy = false;
  }
}
