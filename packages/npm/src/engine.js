// Starts the WebAssembly module. src/api/wasm/exports.cpp has what it exports, and
// src/support/node/host.hpp what it asks of its host.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(size: number) => number} reserve
 * @property {(request: number, wordsSize: number, inputSize: number, isUtf8: number, measures: number, frontEnd: number,
 *   searchesSystem: number, question: number, kind: number) => number} convert
 * @property {(request: number, points: number, sweep: number, distance: number) => number} place_on_segment
 * @property {() => void} clear_fonts
 * @property {(size: number) => number} add_font
 * @property {() => number} describe_options
 * @property {() => number} answer_size
 * @property {() => number} run_command
 * @typedef {Record<string, (...parameters: number[]) => number>} Host
 */

export class Engine {
  /** @type {Uint8Array} */
  #answer = new Uint8Array();

  /**
   * @param {WebAssembly.Module} module
   * @param {(engine: Engine) => Host} makeHost
   */
  constructor(module, makeHost) {
    /** @type {Host} */
    const given = {
      ...makeHost(this),
      take_answer: address => {
        this.bytes(address, this.#answer.length).set(this.#answer);
        this.#answer = new Uint8Array();
        return 0;
      },
      emscripten_notify_memory_growth: () => 0,
      environ_sizes_get: (count, size) => {
        this.bytes(count, 4).fill(0);
        this.bytes(size, 4).fill(0);
        return 0;
      },
      environ_get: () => 0,
    };
    // The C library imports more than is ever called.
    /** @type {Record<string, Host>} */
    const imports = {};
    for (const {module: group, name} of WebAssembly.Module.imports(module)) {
      (imports[group] ??= {})[name] = given[name] ?? (() => {
        throw new WebAssembly.RuntimeError(`internal error: ${name} was called`);
      });
    }
    this.exports = /** @type {Exports} */ (/** @type {unknown} */ (new WebAssembly.Instance(module, imports).exports));
    this.exports._initialize();
  }

  /** A view of the module's memory, which lasts until that grows. @type {(address: number, size: number) => Uint8Array<ArrayBuffer>} */
  bytes(address, size) {
    return new Uint8Array(this.exports.memory.buffer, address, size);
  }

  /** The same, up to a zero byte. @type {(address: number) => Uint8Array<ArrayBuffer>} */
  text(address) {
    const rest = new Uint8Array(this.exports.memory.buffer, address);
    return rest.subarray(0, rest.indexOf(0));
  }

  /** Keeps bytes for the module to fetch, and returns their size. @type {(bytes: Uint8Array) => number} */
  answer(bytes) {
    this.#answer = bytes;
    return bytes.length;
  }
}
