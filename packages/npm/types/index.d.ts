import type {Options as CommandOptions} from './options.js';

export interface Options extends CommandOptions {
  /** Give the result a `max_error`, which takes longer. */
  measure?: boolean | undefined;
  /** The bytes of font files, for text that is outlined. Pass the same arrays again, unchanged, and each is loaded once. */
  fonts?: Uint8Array[] | undefined;
}

/** With no `fonts`, a plugin finds the system's. */
export interface PluginOptions extends Options {
  /** A warning stops the build, unless `allow` has its code. */
  strict?: boolean | undefined;
}

/** Lines and columns count from 1, and are null where there is no position. */
export interface Message {
  line: number | null;
  column: number | null;
  message: string;
  /** Each warning and note has one, as the option `allow` takes it. */
  code?: string;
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
}

/** With 'input', another input may do. With 'options', none would. */
export type ErrorKind = 'input' | 'options';

/** The options are wrong, or the input cannot be converted. Later calls are not affected. */
export class SvgnormError extends Error {
  kind: ErrorKind;
  line: number | null;
  column: number | null;
}

export function convert(document: string, options?: Options): Result<string>;
/** A file's bytes keep their encoding. In Node.js they may be compressed; the result is not. */
export function convert(document: Uint8Array, options?: Options): Result<Uint8Array>;

/** Converts the data of one path, as in its `d` attribute. */
export function convertPath(data: string, options?: Options): Result<string>;
