import type {CustomPlugin} from 'svgo';
import type {Message, PluginOptions} from './index.js';

/** A plugin for svgo 4. Put it last, since svgo's own make arcs. Warnings go to the console by default. */
export function svgnorm(options?: PluginOptions, onWarning?: (warning: Message, path?: string) => void): CustomPlugin;
