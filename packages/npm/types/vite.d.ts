import type {Plugin} from 'vite';
import type {PluginOptions} from './index.js';

/** Converts the SVG assets of a build, and SVG files that are imported with `?raw`. */
export function svgnorm(options?: PluginOptions): Plugin;
