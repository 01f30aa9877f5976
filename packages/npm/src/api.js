import {Engine} from './engine.js';

/** @import {ErrorKind, Message, Options, Result} from '../types/index.js' */

export class SvgnormError extends Error {
  /**
   * @param {Message} failure
   * @param {ErrorKind} kind
   */
  constructor({line, column, message}, kind = 'input') {
    super(line === null ? message : `${line}:${column}: ${message}`);
    this.name = 'SvgnormError';
    this.line = line;
    this.column = column;
    this.kind = kind;
  }
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', {ignoreBOM: true});

/** @type {(message: string, kind?: ErrorKind) => SvgnormError} */
const unplaced = (message, kind) => new SvgnormError({line: null, column: null, message}, kind);

/** @type {(view: ArrayBufferView) => Uint8Array} */
const bytesOf = view => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** As `FrontEnd` numbers them in src/convert/front_end.hpp. */
export const FRONT_ENDS = {javascript: 3, page: 4};

/** The key of an option for the plugins, which find the system's fonts as the command does. */
export const SEARCHES_SYSTEM = Symbol.for('svgnorm.searchesSystem');

/** The options as the command takes them, which is where they are checked. @type {(options: Options) => string[]} */
export const wordsFor = options => Object.entries(options).flatMap(([name, value]) => {
  const word = `--${name.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`)}${value === true ? '' : `=${value}`}`;
  if (word.includes('\0') || value === '') throw unplaced(`the option ${JSON.stringify(name)} has no valid value`, 'options');
  if (value === false && ['occlude', 'dedupe', 'join'].includes(name)) return [`--no-${name}`];
  return value === undefined || value === null || value === false || `${value}` === '' ? [] : [word];
});

/** `settings` are the last parameters of the export. @type {(engine: Engine, words: Uint8Array, input: Uint8Array, settings: [number, number, number, number]) => Result<Uint8Array>} */
function call(engine, words, input, settings) {
  const size = words.length + input.length;
  const request = size < 2 ** 31 ? engine.exports.reserve(size) : 0;
  if (request === 0) throw unplaced('out of memory');
  engine.bytes(request, words.length).set(words);
  engine.bytes(request + words.length, input.length).set(input);
  const answer = engine.bytes(engine.exports.convert(request, words.length, input.length, ...settings),
    engine.exports.answer_size());
  const headSize = answer.indexOf(0);
  const head = JSON.parse(decoder.decode(answer.subarray(0, headSize)));
  if (head.failure) throw new SvgnormError(head.failure, head.kind);
  return {data: answer.slice(headSize + 1), ...head};
}

/** The fonts that each engine holds. @type {WeakMap<Engine, ArrayBufferView[]>} */
const heldFonts = new WeakMap();

/** A build passes the same fonts again and again, and they are loaded once. @type {(engine: Engine, fonts: ArrayBufferView[]) => void} */
function giveFonts(engine, fonts) {
  const held = heldFonts.get(engine) ?? [];
  if (held.length === fonts.length && held.every((font, index) => font === fonts[index])) return;
  heldFonts.set(engine, [...fonts]);
  engine.exports.clear_fonts();
  for (const font of fonts) {
    const place = font.byteLength < 2 ** 31 ? engine.exports.add_font(font.byteLength) : 0;
    if (place === 0) throw new RangeError('the fonts do not fit in memory');
    engine.bytes(place, font.byteLength).set(bytesOf(font));
  }
}

/**
 * @param {(words: string[]) => string} moduleFor
 * @param {(name: string) => BufferSource} readModule
 * @param {ConstructorParameters<typeof Engine>[1]} makeHost
 */
export function makeApi(moduleFor, readModule, makeHost, frontEnd = FRONT_ENDS.javascript) {
  /** @type {Record<string, {module: WebAssembly.Module, engine?: Engine}>} */
  const loaded = {};

  /** @type {(input: string | Uint8Array, options?: Options) => Result<string | Uint8Array>} */
  function convert(input, {measure, fonts = [], ...options} = {}) {
    const isText = typeof input === 'string';
    if (!isText && !ArrayBuffer.isView(input)) throw new TypeError('svgnorm takes a string or a Uint8Array');
    if (typeof (measure ?? false) !== 'boolean') throw unplaced('the option "measure" is true or false', 'options');
    if (!Array.isArray(fonts) || !fonts.every(font => ArrayBuffer.isView(font))) {
      throw unplaced('the option "fonts" is an array of Uint8Array, each the bytes of a font file', 'options');
    }
    const list = wordsFor(options);
    const words = encoder.encode(list.map(word => `${word}\0`).join(''));
    const bytes = isText ? encoder.encode(input) : bytesOf(input);
    const name = moduleFor(list);
    const own = loaded[name] ??= {module: new WebAssembly.Module(readModule(name))};
    const engine = own.engine ??= new Engine(own.module, makeHost);
    try {
      giveFonts(engine, fonts);
      const result = call(engine, words, bytes, [+isText, +(measure === true), frontEnd, +(SEARCHES_SYSTEM in options && fonts.length === 0)]);
      return isText ? {...result, data: decoder.decode(result.data)} : result;
    } catch (error) {
      if (error instanceof SvgnormError) throw error;
      own.engine = undefined; // it was stopped midway, as when the stack ran out
      throw unplaced(`cannot convert this input: ${error instanceof Error ? error.message : error}`);
    } finally {
      // A module's memory never shrinks.
      if (engine.exports.memory.buffer.byteLength > 2 ** 28) own.engine = undefined;
    }
  }

  /** @type {(data: string, options?: Options) => Result<string | Uint8Array>} */
  function convertPath(data, options = {}) {
    if (typeof data !== 'string') throw new TypeError('convertPath takes a string');
    // The module takes a path to a line. XML would turn line ends into spaces too.
    const result = convert(data.replace(/[\r\n]/g, ' '), {...options, pathData: true});
    return result.changed ? result : {...result, data};
  }

  return {convert, convertPath};
}
