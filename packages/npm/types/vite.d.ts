import type {FilterPattern, Plugin} from 'vite';
import type {Code, PluginOptions} from './index.js';

export interface ViteOptions extends Omit<PluginOptions, 'allow'> {
  /** `plugin` is the code for what another plugin's code keeps unconverted. */
  allow?: PluginOptions['allow'] | 'plugin' | readonly (Code | 'plugin')[];
  /** The SVG files to convert, as Vite's `createFilter` takes them, with no query. Default: all. */
  include?: FilterPattern | undefined;
  /** The SVG files to leave as they are, even if `include` has them. */
  exclude?: FilterPattern | undefined;
}

/** Converts a build's SVG files: assets, data URLs, `?raw` imports, and what other plugins make components of. */
export function svgnorm(options?: ViteOptions): Plugin;
