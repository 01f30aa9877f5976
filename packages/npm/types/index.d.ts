import type {Code, DataOptions, Options as CommandOptions} from './options.js';

export type {Code};

interface CallOptions {
  /** Give the result a `max_error`, which takes longer. */
  measure?: boolean | undefined;
  /** A warning is an error, unless `allow` has its code. */
  strict?: boolean | undefined;
  /** The bytes of font files, for text that is outlined. Pass the same arrays again, unchanged, and each is loaded once. */
  fonts?: readonly Uint8Array[] | undefined;
}

export type Options = CommandOptions & CallOptions;

/** Only path data changes in a source file. */
export type SourceOptions = DataOptions & CallOptions;

export type PathOptions = SourceOptions & Pick<CommandOptions, 'transform' | 'normalize' | 'shapes' | 'transforms'>;

/** With no `fonts`, a plugin finds the system's. */
export type PluginOptions = Options;

/** Lines and columns count from 1, and are null where there is no position. */
export interface Message {
  line: number | null;
  column: number | null;
  message: string;
  /** As the option `allow` takes it. */
  code: Code;
}

/** What a machine does, in the result's units. */
export interface Operation {
  /** Its whole path, as in `Cut/Holes`; empty outside a layer. */
  layer: string;
  color: string;
  role: 'engraving' | 'line';
  /** These two part a laser's lines, and are else null. */
  width: number | null;
  opacity: number | null;
  length: number;
  contours: number;
}

export interface ToolpathFigures {
  width: number;
  height: number;
  /** Empty if the result has none. */
  unit: string;
  length: number;
  travel: number;
  open: number;
  closed: number;
  occluded: number;
  deduped: number;
  joins: number;
  travel_saved: number;
  drawn_width: number;
  drawn_height: number;
  lines: number;
  arcs: number;
  operations: Operation[];
}

/** As in the JSON report. */
export interface Counts {
  /** Only for a machine: see docs/toolpaths.md. */
  toolpath?: ToolpathFigures;
  /** The families that the text names, and for which another font had to stand in. */
  missing_fonts?: Record<string, number>;
  arcs: number;
  curves: number;
  pieces: number;
  arcs_left: number;
  shapes: number;
  shapes_left: number;
  transforms: number;
  transforms_left: number;
  kept: Record<string, number>;
  dropped: Record<string, number>;
}

export type Point = [x: number, y: number];

export interface Segment {
  kind: 'line' | 'quad' | 'cubic' | 'arc';
  /** After its start: the controls, and then its end. */
  points: Point[];
  length: number;
  /** These three are an arc's. The sweep is in degrees, clockwise on screen. */
  center?: Point;
  radius?: number;
  sweep?: number;
}

export interface Contour {
  closed: boolean;
  start: Point;
  segments: Segment[];
}

export interface Gradient {
  kind: 'linear' | 'radial';
  from: Point;
  to: Point;
  from_radius: number;
  to_radius: number;
  transform: number[];
  spread: 'pad' | 'reflect' | 'repeat';
  linear_light: boolean;
  stops: {offset: number, color: string, opacity: number}[];
}

export interface Paint {
  /** Of a gradient, its mean. */
  color: string;
  opacity: number;
  gradient: Gradient | null;
}

export interface Stroke extends Paint {
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miter_limit: number;
  dashes: number[];
  dash_offset: number;
  non_scaling: boolean;
}

export interface Path {
  id: string | null;
  layer: string | null;
  d: string;
  fill: (Paint & {rule: 'nonzero' | 'evenodd'}) | null;
  stroke: Stroke | null;
  opacity: number;
  text: string | null;
  link: string | null;
  attributes: Record<string, string>;
  bbox: {x: number, y: number, width: number, height: number};
  length: number;
  contours: Contour[];
}

/** As in the JSON format: see docs/paths-as-data.md. */
export interface Drawing {
  version: 1;
  width: number;
  height: number;
  unit: string | null;
  pixels_per_unit: number;
  paths: Path[];
}

export interface Place {
  point: Point;
  /** Of length 1; zero where the path has no length. */
  tangent: Point;
}

export interface Part<Data> {
  /** Safe in the name of a file, and unlike the others where case is ignored. */
  name: string;
  /** The layer, colour or id, as the drawing has it. */
  label: string;
  data: Data;
  drawing?: Drawing;
}

export interface Result<Data> {
  data: Data;
  changed: boolean;
  /** An arc is left, or the picture may change. */
  warnings: Message[];
  /** Something was left as a precaution. */
  notes: Message[];
  counts: Counts;
  /** With the option `measure`: as in the JSON report, in the root's user units. */
  max_error?: number;
  /** With `splitBy`, in painting order. `data` is then all of them as one drawing, or the first symbol. */
  parts?: Part<Data>[];
  /** With `format: 'json'`: `data`, parsed. */
  drawing?: Drawing;
}

/** With 'input', another input may do. With 'options', none would. */
export type ErrorKind = 'input' | 'options';

/** The options are wrong, the input cannot be converted, or its result is refused. Later calls are not affected. */
export class SvgnormError extends Error {
  kind: ErrorKind;
  /** Of a refusal, or of a warning under `strict`: with this code in `allow`, the call gives its result all the same. */
  code: Code | null;
  line: number | null;
  column: number | null;
}

type If<Given, Shape, Fields> = [Given] extends [Shape] ? Fields : unknown;
type Parsed<Given> = If<Given, {format: 'json'}, {drawing: Drawing}>;

/** What the options ask for is sure to be there. */
export type ResultOf<Data, Given> = If<Given, {splitBy: string}, {parts: (Parsed<Given> & Part<Data>)[]}> &
  If<Given, {measure: true}, {max_error: number}> & Parsed<Given> & Result<Data>;

/** It refuses a name that is no option, which a type parameter alone would let pass. */
type Only<Given, Known> = Given & Record<Exclude<keyof Given, keyof Known>, never>;

export function convert<Given extends Options = Options>(document: string, options?: Only<Given, Options>): ResultOf<string, Given>;
/** A file's bytes keep their encoding. They may be compressed; the result is not. */
export function convert<Given extends Options = Options>(document: Uint8Array, options?: Only<Given, Options>): ResultOf<Uint8Array, Given>;

/** Converts the path data in the strings of any source file, such as JSX, CSS or JSON. It is no error if there is none. */
export function convertSource(source: string, options?: SourceOptions): Result<string>;
export function convertSource(source: Uint8Array, options?: SourceOptions): Result<Uint8Array>;

/** Converts the data of one path, as in its `d` attribute. */
export function convertPath(data: string, options: PathOptions & {measure: true}): ResultOf<string, {measure: true}>;
export function convertPath(data: string, options?: PathOptions): Result<string>;

/** At a length along the path, which is cut to lie between 0 and its own. Moves do not count. */
export function placeAt(path: Path, length: number): Place;
