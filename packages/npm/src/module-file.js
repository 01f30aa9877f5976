import {readFileSync} from 'node:fs';
import {join} from 'node:path';

import optionTable from 'option-table';

/** @type {(word: string) => boolean} */
const mayFlatten = word => optionTable[word.slice(2).split('=')[0]]?.flattens || /\.(dxf|json)$/i.test(word) ||
  /^(--config|-[^-]*c)/.test(word); // only the whole module reads a configuration

/** The smaller of the two that can carry out these arguments. @type {(words: string[]) => string} */
export const moduleFor = words => (words.some(mayFlatten) ? 'svgnorm-flatten.wasm' : 'svgnorm.wasm');

/** This is bundled as CommonJS, beside the modules. @type {(name: string) => Uint8Array<ArrayBuffer>} */
export const readModule = name => readFileSync(join(__dirname, name));
