import {optimize} from 'svgo';

import {convert} from './index.js';

/** @type {typeof import('../types/svgo.js').svgnorm} */
export const svgnorm = (options, onWarning = ({message}, path) => console.warn(`${path ?? 'svgnorm'}: warning: ${message}`)) => ({
  name: 'svgnorm',
  // svgo exports neither its printer nor its parser, but a run with one plugin is both.
  fn(root, _parameters, {path}) {
    const text = optimize('<svg/>', {plugins: [{name: 'print', fn: tree => void (tree.children = root.children)}]}).data;
    const {data, warnings} = convert(text, options);
    for (const warning of warnings) onWarning(warning, path);
    optimize(`${data}`, {plugins: [{name: 'parse', fn: tree => void (root.children = tree.children)}]});
  },
});
