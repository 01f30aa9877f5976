import optionTable from 'option-table';

import {Engine} from './engine.js';

/** @import {ErrorKind, Message, Options, Path, Place, Result} from '../types/index.js' */

export class SvgnormError extends Error {
  /**
   * @param {Omit<Message, 'code'> & Partial<Message>} failure
   * @param {ErrorKind} kind
   */
  constructor({line, column, message, code}, kind = 'input') {
    super(line === null ? message : `${line}:${column}: ${message}`);
    this.name = 'SvgnormError';
    this.line = line;
    this.column = column;
    this.kind = kind;
    this.code = code ?? null;
  }
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', {ignoreBOM: true});

/** @type {(message: string, kind?: ErrorKind) => SvgnormError} */
const unplaced = (message, kind) => new SvgnormError({line: null, column: null, message}, kind);

/** @type {(view: ArrayBufferView) => Uint8Array} */
const bytesOf = view => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** As `FrontEnd` numbers them in src/api/options/settings.hpp. */
export const FRONT_ENDS = {javascript: 3, page: 4};

/** The key of an option for the plugins, which find the system's fonts as the command does. */
export const SEARCHES_SYSTEM = Symbol.for('svgnorm.searchesSystem');

/** The key of an option for the page: nothing is converted, and the result answers one of `QUESTIONS`. */
export const ASKS = Symbol.for('svgnorm.asks');

/** As `Question` numbers them in src/api/wasm/exports.cpp. */
export const QUESTIONS = {offer: 1, plan: 2, resourceName: 3};

/** As `InputKind` numbers them in src/api/convert.hpp. */
const INPUT_KINDS = {unnamed: 0, source: 2};

/** The options as the command spells them. The module checks them. @type {(options: Options) => string[]} */
export const wordsFor = options => Object.entries(options).flatMap(([field, given]) => {
  const name = field.replace(/[A-Z]/g, letter => `-${letter.toLowerCase()}`);
  return (optionTable[name]?.isList ? [given].flat() : [given]).flatMap(value => {
    if (value === undefined || value === null) return [];
    if (value === false) return optionTable[`no-${name}`] ? [`--no-${name}`] : [];
    const word = `--${name}${value === true ? '' : `=${value}`}`;
    if (word.includes('\0') || value === '') throw unplaced(`the option ${JSON.stringify(field)} has no valid value`, 'options');
    return `${value}` === '' ? [] : [word];
  });
});

/** `settings` are the last parameters of the export. @type {(engine: Engine, words: Uint8Array, input: Uint8Array, settings: [number, number, number, number, number, number]) => Result<Uint8Array>} */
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
  let at = headSize + 1;
  head.parts &&= head.parts.map((/** @type {{name: string, label: string, size: number}} */ {name, label, size}) =>
    ({name, label, data: answer.slice(at, at += size)}));
  return {data: answer.slice(at), ...head};
}

/** The fonts that each engine holds. @type {WeakMap<Engine, ArrayBufferView[]>} */
const heldFonts = new WeakMap();

/** A build passes the same fonts again and again, and they are loaded once. @type {(engine: Engine, fonts: readonly ArrayBufferView[]) => void} */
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

  /** @type {(words: string[]) => [typeof loaded[string], Engine]} */
  function engineFor(words) {
    const name = moduleFor(words);
    const own = loaded[name] ??= {module: new WebAssembly.Module(readModule(name))};
    return [own, own.engine ??= new Engine(own.module, makeHost)];
  }

  /** @type {(kind: number, input: string | Uint8Array, options?: Options) => Result<string | Uint8Array>} */
  function convertAs(kind, input, given = {}) {
    if (typeof given !== 'object' || given === null) throw new TypeError('svgnorm takes its options as an object');
    const {measure, strict, fonts = [], ...options} = given;
    const isText = typeof input === 'string';
    if (!isText && !ArrayBuffer.isView(input)) throw new TypeError('svgnorm takes a string or a Uint8Array');
    for (const [name, value] of Object.entries({measure, strict})) {
      if (typeof (value ?? false) !== 'boolean') throw unplaced(`the option "${name}" is true or false`, 'options');
    }
    if (!Array.isArray(fonts) || !fonts.every(font => ArrayBuffer.isView(font))) {
      throw unplaced('the option "fonts" is an array of Uint8Array, each the bytes of a font file', 'options');
    }
    const list = wordsFor(options);
    const words = encoder.encode(list.map(word => `${word}\0`).join(''));
    const bytes = isText ? encoder.encode(input) : bytesOf(input);
    const [own, engine] = engineFor(list);
    try {
      giveFonts(engine, fonts);
      const result = call(engine, words, bytes, [+isText, +(measure === true), frontEnd, +(SEARCHES_SYSTEM in options && fonts.length === 0),
        ASKS in options ? Number(options[ASKS]) : 0, kind]);
      const [warning] = result.warnings ?? [];
      if (strict && warning) {
        throw new SvgnormError({...warning, message: `${warning.message}; this is an error under \`strict\`, unless \`allow\` has '${warning.code}'`});
      }
      /** @type {<Whole extends {data: Uint8Array}>(whole: Whole) => Omit<Whole, 'data'> & {data: string | Uint8Array}} */
      const decoded = whole => ({
        ...whole,
        data: isText ? decoder.decode(whole.data) : whole.data,
        ...(options.format === 'json' && {drawing: JSON.parse(decoder.decode(whole.data))}),
      });
      return {...decoded(result), ...(result.parts && {parts: result.parts.map(decoded)})};
    } catch (error) {
      if (error instanceof SvgnormError) throw error;
      own.engine = undefined; // it was stopped midway, as when the stack ran out
      throw unplaced(`cannot convert this input: ${error instanceof Error ? error.message : error}`);
    } finally {
      // A module's memory never shrinks.
      if (engine.exports.memory.buffer.byteLength > 2 ** 28) own.engine = undefined;
    }
  }

  /** @type {(input: string | Uint8Array, options?: Options) => Result<string | Uint8Array>} */
  const convert = (input, options) => convertAs(INPUT_KINDS.unnamed, input, options);

  /** @type {typeof convert} */
  const convertSource = (input, options) => convertAs(INPUT_KINDS.source, input, options);

  /** @type {(data: string, options?: Options) => Result<string | Uint8Array>} */
  function convertPath(data, options = {}) {
    if (typeof data !== 'string') throw new TypeError('convertPath takes a string');
    // The module takes a path to a line. XML would turn line ends into spaces too.
    const result = convert(data.replace(/[\r\n]/g, ' '), {...options, pathData: true});
    return result.changed ? result : {...result, data};
  }

  /** @type {(path: Path, length: number) => Place} */
  function placeAt({contours}, length) {
    if (typeof length !== 'number' || Number.isNaN(length)) throw new TypeError('placeAt takes a path and a number');
    let found;
    for (const {start, segments} of contours) {
      for (const [index, segment] of segments.entries()) {
        if (segment.length > 0 && !(found && found.distance <= found.segment.length)) {
          found = {segment, from: segments[index - 1]?.points.at(-1) ?? start, distance: length};
        }
        length -= segment.length;
      }
    }
    if (!found) return {point: contours[0]?.start ?? [0, 0], tangent: [0, 0]};
    const {segment: {points, sweep = 0}, from, distance} = found;
    if (!(points.length >= 1 && points.length <= 3)) throw new TypeError('a segment has one, two or three points');
    const [, {exports}] = engineFor([]);
    const request = exports.reserve(8 * Float64Array.BYTES_PER_ELEMENT);
    new Float64Array(exports.memory.buffer, request, 8).set([from, ...points].flat());
    const answer = exports.place_on_segment(request, points.length, sweep, distance);
    const [x, y, dx, dy] = new Float64Array(exports.memory.buffer, answer, 4);
    return {point: [x, y], tangent: [dx, dy]};
  }

  return {convert, convertPath, convertSource, placeAt};
}
