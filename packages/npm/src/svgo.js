import {optimize} from 'svgo';

import {convert} from './index.js';
import {optionsForAssets, refuseIfStrict} from './plugin.js';

/** @type {(warning: import('../types/index.js').Message, path?: string) => void} */
const printWarning = ({message, code}, path) => console.warn(`${path ?? 'svgnorm'}: warning: ${message} [${code}]`);

/** @type {typeof import('../types/svgo.js').svgnorm} */
export function svgnorm(options, onWarning = printWarning) {
  const settings = optionsForAssets(options);
  /** By the object that svgo passes to every pass over one file. @type {WeakMap<object, {told: Set<string>, result?: string}>} */
  const runs = new WeakMap();

  /** @type {(text: string, info: import('svgo').PluginInfo) => string} */
  function converted(text, info) {
    const {told = new Set()} = runs.get(info) ?? {};
    const {data, changed, warnings} = convert(text, settings);
    refuseIfStrict(info.path ?? 'svgnorm', warnings.map(warning => ({...warning, line: null})), options);
    for (const warning of warnings) if (!told.has(warning.message)) onWarning(warning, info.path);
    for (const {message} of warnings) told.add(message);
    runs.set(info, changed ? {told, result: `${data}`} : {told});
    return `${data}`;
  }

  return {
    name: 'svgnorm',
    // svgo exports neither its printer nor its parser, but a run with one plugin is both.
    fn(root, _parameters, info) {
      const printed = () => optimize('<svg/>', {plugins: [{name: 'print', fn: tree => void (tree.children = root.children)}]}).data;
      if (!info.multipassCount) runs.delete(info);
      // A further pass has fitted arcs to our curves, and moved them. Putting ours back ends the passes.
      const result = runs.get(info)?.result ?? converted(printed(), info);
      optimize(result, {plugins: [{name: 'parse', fn: tree => void (root.children = tree.children)}]});
    },
  };
}
